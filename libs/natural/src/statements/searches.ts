import type { View } from '../data/view-uses';
import { Cursor } from '../lexer/cursor';
import { spelling, wordSet, type Token } from '../lexer/token';
import type { Context } from './context';
import { recordSet } from './devices';
import { takeOperand } from './operands';
import type { Statement } from './statement';
import { useView } from './use-view';

const COMPARISONS = wordSet('= < > ^ ¬ EQ NE LT LE GT GE EQUAL NOTEQUAL LESS GREATER NOT');
const BEFORE_CRITERION = wordSet('WITH AND OR');
const NO_KEYS = wordSet('PASSWORD CIPHER ISN');
const BEFORE_HISTOGRAM_KEY = wordSet('IN ASC ASCENDING DESC DESCENDING SEQUENCE VALUE FOR FIELD');

export function useField(
  context: Context,
  view: View | undefined,
  place: Token | undefined,
  usage: string,
): void {
  if (!view || place?.kind !== 'word') return;
  context.fieldUses.push({ view, name: place.text.slice(place.text.lastIndexOf('.') + 1), usage, place });
}

/** The clauses of a FIND after its view: keys, coupled files and retained sets. */
export function readFindClauses(
  cursor: Cursor,
  context: Context,
  statement: Statement,
  main: View | undefined,
): void {
  let [view, usage, isCriterionNext, isInWhere] = [main, 'S', true, false];
  while (!cursor.done) {
    if (cursor.accept('COUPLED')) {
      [view, usage, isCriterionNext] = [useView(cursor, context, statement, 'T'), 'T', true];
      if (cursor.accept('VIA')) readCoupling(cursor, context, main, view);
    } else if (cursor.accept('RETAIN')) {
      cursor.accept('AS');
      const set = takeOperand(cursor, context);
      if (set) recordSet(context.findings, 'B', set);
    } else if (cursor.accept('SORTED')) {
      cursor.accept('BY');
      while (
        cursor.peek()?.kind === 'word' &&
        !['DESCENDING', 'DESC', 'RETAIN', 'WHERE', 'IN'].includes(cursor.spelling())
      ) {
        useField(context, main, cursor.take(), 'R');
      }
    } else if (cursor.accept('LIMIT') || (cursor.spelling(-1) === 'WITH' && isBareLimit(cursor))) {
      if (!cursor.skipBrackets()) cursor.take();
    } else if (isCriterionNext && !BEFORE_CRITERION.has(cursor.spelling())) {
      isCriterionNext = cursor.accept('(', 'NOT') || !readCriterion(cursor, context, view, usage);
    } else {
      const word = spelling(cursor.take());
      isInWhere ||= word === 'WHERE';
      isCriterionNext = !isInWhere && BEFORE_CRITERION.has(word);
    }
  }
}

/** `WITH (100) KEY = ...`, as opposed to a criterion in brackets. */
function isBareLimit(cursor: Cursor): boolean {
  const isBeforeKey = cursor.peek(3)?.kind === 'word' && !BEFORE_CRITERION.has(cursor.spelling(3));
  return (
    cursor.spelling() === '(' &&
    cursor.spelling(2) === ')' &&
    (cursor.peek(1)?.kind === 'number' || isBeforeKey)
  );
}

/** Always moves on. False if what it passed was a clause in front of the criteria. */
function readCriterion(cursor: Cursor, context: Context, view: View | undefined, usage: string): boolean {
  const first = cursor.peek()!;
  if (NO_KEYS.has(spelling(first))) {
    for (let taken = 0; taken < 3; taken++) cursor.take();
    return first.text === 'ISN';
  }
  const operand = COMPARISONS.has(spelling(first)) ? undefined : takeOperand(cursor, context);
  if (!operand) cursor.take();
  else if (COMPARISONS.has(cursor.spelling())) useField(context, view, first, usage);
  else if (
    'literal' in operand ||
    operand.variable.startsWith('#') ||
    context.symbols.declares(operand.variable)
  ) {
    recordSet(context.findings, 'U', operand);
  }
  return true;
}

function readCoupling(
  cursor: Cursor,
  context: Context,
  main: View | undefined,
  coupled: View | undefined,
): void {
  useField(context, main, cursor.take(), 'T');
  while (cursor.accept('=', 'EQ', 'EQUAL', 'TO'));
  useField(context, coupled, cursor.take(), 'T');
}

/** The descriptor in whose order a READ goes, with the cursor after its view. */
export function readSequenceKey(cursor: Cursor, context: Context, view: View | undefined): void {
  while (!cursor.done && cursor.spelling() !== 'WHERE') {
    if (!['BY', 'WITH'].includes(spelling(cursor.take())) || cursor.accept('REPOSITION')) continue;
    if (cursor.spelling() !== 'ISN') useField(context, view, cursor.peek(), 'S');
    return;
  }
}

export function readHistogramKey(cursor: Cursor, context: Context, view: View | undefined): void {
  for (;;) {
    if (cursor.accept('VARIABLE', 'DYNAMIC')) cursor.take();
    else if (cursor.accept('PASSWORD') && cursor.accept('=')) cursor.take();
    else if (BEFORE_HISTOGRAM_KEY.has(cursor.spelling())) cursor.take();
    else return useField(context, view, cursor.peek(), 'S');
  }
}
