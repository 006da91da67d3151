import { DYNAMIC_TARGET } from '../analyser/analysis';
import type { Findings, Place } from '../analyser/findings';
import { isUsableName } from '../analyser/findings';
import { VIA_METHODS, type Via } from '../analyser/via';
import { constantOf } from '../data/definitions';
import type { Cursor } from '../lexer/cursor';
import type { Context, Operand } from './context';
import type { Statement } from './statement';

/** Longer than any command line. Keeps a huge constant from being scanned once per use. */
const MAX_LITERAL_LENGTH = 256;

/** Reads a literal or a variable with its index. A named constant counts as a literal. */
export function takeOperand(cursor: Cursor, { symbols }: Context): Operand | undefined {
  const place = cursor.peek();
  if (place?.kind !== 'string' && place?.kind !== 'word' && place?.kind !== 'constant') return undefined;
  cursor.take();
  if (place.kind === 'string') return literal(place, place.text);
  const isSubstring = (place.text === 'SUBSTRING' || place.text === 'SUBSTR') && cursor.spelling() === '(';
  const variable = (isSubstring && cursor.spelling(1)) || place.text;
  const isIndexed = cursor.spelling() === '(' && cursor.spelling(2) !== '=' && cursor.skipBrackets();
  const constant = isIndexed ? undefined : constantOf(symbols.field(variable));
  return constant === undefined ? { place, variable } : literal(place, constant);
}

/** As `takeOperand`, where a number can stand too. */
export function takeValue(cursor: Cursor, context: Context): Operand | undefined {
  const sign = cursor.peek(1)?.kind === 'number' && cursor.accept('-', '+') ? cursor.spelling(-1) : '';
  const place = cursor.peek();
  return place?.kind === 'number'
    ? { place, literal: sign + cursor.take()!.text }
    : takeOperand(cursor, context);
}

function literal(place: Place, value: string): Operand {
  return { place, literal: value.slice(0, MAX_LITERAL_LENGTH).trim().toUpperCase() };
}

/** A blank literal names nothing: it switches a key or an error transaction off. */
export function recordCall(findings: Findings, via: Via, operand: Operand): void {
  if ('variable' in operand) {
    findings.refer(operand.place, { kind: 'call', target: DYNAMIC_TARGET, via, variable: operand.variable });
  } else if (operand.literal !== '') {
    const { targetType } = VIA_METHODS[via];
    findings.refer(operand.place, {
      kind: 'call',
      target: operand.literal,
      via,
      ...(targetType && { targetType }),
    });
  }
}

/** Records the next operand as the target of a call. */
export function callOperand(cursor: Cursor, context: Context, statement: Statement, via: Via): void {
  const operand = takeOperand(cursor, context);
  if (operand) recordCall(context.findings, via, operand);
  else reportMissing(context, statement, 'a name');
}

/** Records the next operand as a map or adapter, which takes the caller's variables unless operands follow. */
export function callMap(cursor: Cursor, context: Context, statement: Statement): void {
  const map = takeOperand(cursor, context);
  if (!map) return reportMissing(context, statement, 'a name');
  recordCall(context.findings, 'M', map);
  cursor.skipOptional('NO', 'ERASE');
  const hasOperands = cursor.peek()?.kind === 'word' && context.symbols.declares(cursor.spelling());
  if ('literal' in map && !hasOperands && isUsableName(map.literal))
    context.impliedMaps.push({ ...map, isInput: statement.keyword !== 'WRITE' });
}

export function reportMissing({ findings }: Context, { first, keyword }: Statement, expected: string): void {
  findings.report(first, 'operand-expected', `${keyword} needs ${expected}`);
}
