import { DYNAMIC_NUMBER } from '../analyser/analysis';
import { Findings } from '../analyser/findings';
import { constantOf } from '../data/definitions';
import { Cursor } from '../lexer/cursor';
import { spelling } from '../lexer/token';
import type { Context, Operand } from './context';
import { takeValue } from './operands';

/** A negative number names one of Natural's own messages, and zero none. */
export function recordError(findings: Findings, operand: Operand): void {
  if ('variable' in operand) {
    return findings.refer(operand.place, {
      kind: 'error',
      target: DYNAMIC_NUMBER,
      variable: operand.variable,
    });
  }
  const number = Number(operand.literal);
  if (!Number.isSafeInteger(number) || number === 0) return;
  findings.refer(operand.place, {
    kind: 'error',
    target: String(Math.abs(number)),
    targetType: number < 0 ? 'S' : 'U',
  });
}

/** The `*n` of a message, with the cursor where the text could stand. */
export function readMessageNumber(cursor: Cursor, context: Context): void {
  if (cursor.accept('*')) {
    const number = takeValue(cursor, context);
    if (number) recordError(context.findings, number);
    return;
  }
  const place = cursor.peek();
  if (!place || !spelling(place).startsWith('*')) return;
  const variable = place.text.slice(1);
  // Otherwise it is a system variable that holds the text.
  if (!variable.startsWith('#') && !context.symbols.declares(variable) && !context.symbols.isIncomplete)
    return;
  const literal = constantOf(context.symbols.field(variable));
  recordError(context.findings, literal === undefined ? { place, variable } : { place, literal });
}
