import { Cursor } from '../lexer/cursor';
import type { Token } from '../lexer/token';
import type { Context, Operand } from '../statements/context';
import { takeValue } from '../statements/operands';
import { afterKeyword, type Statement } from '../statements/statement';

const MOVE_OPTIONS = ['ROUNDED', 'LEFT', 'RIGHT', 'JUSTIFIED'];

export interface Assignment {
  receiver: Token;
  /** Undefined if the value is computed. */
  value: Operand | undefined;
}

/** What an assignment or a MOVE gives to whom. Other statements give nothing. */
export function assignmentsOf(statement: Statement, context: Context): Assignment[] {
  const cursor = afterKeyword(statement);
  if (statement.keyword === 'MOVE') return moves(cursor, context);
  if (![':=', 'ASSIGN', 'COMPUTE'].includes(statement.keyword)) return [];
  cursor.accept('ROUNDED');
  const receivers: Token[] = [];
  for (;;) {
    const token = cursor.peek();
    const value = takeValue(cursor, context);
    if (!token || !value || !cursor.accept(':=', '=')) {
      const isAlone = cursor.peek()?.kind !== 'symbol' || cursor.spelling() === ';';
      return receivers.map((receiver) => ({ receiver, value: isAlone ? value : undefined }));
    }
    receivers.push(token);
  }
}

function moves(cursor: Cursor, context: Context): Assignment[] {
  cursor.skipOptional(...MOVE_OPTIONS);
  const isConverted = cursor.accept('ALL', 'EDITED', 'ENCODED', 'NORMALIZED', 'BY');
  const value = isConverted ? undefined : takeValue(cursor, context);
  const assignments: Assignment[] = [];
  for (cursor.skipPast('TO'); !cursor.done; cursor.skipBrackets()) {
    const receiver = cursor.take()!;
    if (receiver.kind === 'word') assignments.push({ receiver, value });
  }
  return assignments;
}
