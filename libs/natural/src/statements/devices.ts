import { ALL_SETS, DYNAMIC_NUMBER, DYNAMIC_TARGET } from '../analyser/analysis';
import { Findings, type ReferenceFacts } from '../analyser/findings';
import { Cursor } from '../lexer/cursor';
import type { Context, Operand, StatementFamily } from './context';
import { takeOperand, takeValue } from './operands';

/** With the cursor after WORK or PC. */
export function useWorkFile(cursor: Cursor, context: Context, usage: 'R' | 'W' | 'D' | 'C'): void {
  cursor.accept('FILE');
  const number = takeValue(cursor, context);
  if (!number) return;
  const isCommand = cursor.spelling() === 'COMMAND';
  context.findings.refer(number.place, {
    kind: 'work-file',
    ...numbered(number),
    usage: isCommand ? 'P' : usage,
  });
}

/** With the cursor after DEFINE PRINTER. */
export function definePrinter(cursor: Cursor, context: Context): void {
  if (!cursor.accept('(')) return;
  const logical = cursor.spelling(1) === '=' ? cursor.take()!.text : undefined;
  cursor.accept('=');
  const number = takeValue(cursor, context);
  const output = cursor.skipPast('OUTPUT') ? takeOperand(cursor, context) : undefined;
  if (!number) return;
  const name = output ? ('literal' in output ? output.literal : DYNAMIC_TARGET) : logical;
  context.findings.refer(number.place, { kind: 'printer', ...numbered(number), ...(name && { name }) });
}

function numbered(number: Operand): Pick<ReferenceFacts, 'target' | 'variable'> {
  return 'literal' in number
    ? { target: String(Number(number.literal)) }
    : { target: DYNAMIC_NUMBER, variable: number.variable };
}

export const DEVICE_STATEMENTS: StatementFamily = {
  DOWNLOAD(cursor, context) {
    if (cursor.accept('PC', 'WORK')) useWorkFile(cursor, context, 'W');
  },
  RELEASE(cursor, context, statement) {
    if (!cursor.accept('SET', 'SETS')) return;
    const first = takeOperand(cursor, context);
    if (!first)
      context.findings.refer(statement.first, { kind: 'retained-set', target: ALL_SETS, usage: 'R' });
    for (let set = first; set; set = takeOperand(cursor, context)) recordSet(context.findings, 'R', set);
  },
};

export function recordSet(findings: Findings, usage: 'B' | 'U' | 'R', set: Operand): void {
  const named =
    'literal' in set ? { target: set.literal } : { target: DYNAMIC_TARGET, variable: set.variable };
  findings.refer(set.place, { kind: 'retained-set', ...named, usage });
}
