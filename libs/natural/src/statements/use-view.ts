import { definedView, directView, type View, type ViewUsage } from '../data/view-uses';
import type { Cursor } from '../lexer/cursor';
import { wordSet } from '../lexer/token';
import type { Context } from './context';
import { reportMissing } from './operands';
import type { Statement } from './statement';

const BEFORE_VIEW = wordSet('ALL FIRST NUMBER UNIQUE RECORD RECORDS IN FILE TO');

/** Records a use of the view, or in reporting mode the DDM, that the statement names next. */
export function useView(
  cursor: Cursor,
  context: Context,
  statement: Statement,
  usage: ViewUsage,
): View | undefined {
  const { symbols, findings, viewUses } = context;
  while (symbols.view(cursor.spelling()) === undefined && skipViewPrefix(cursor));
  const place = cursor.takeWord();
  if (!place) {
    reportMissing(context, statement, 'a view');
    return undefined;
  }
  const definition = symbols.view(place.text);
  const isUncertain = symbols.isIncomplete || findings.isFragment;
  const view = definition ? definedView(definition) : { ...directView(place.text), isUncertain };
  viewUses.push({ view, usage, place, statement });
  return view;
}

function skipViewPrefix(cursor: Cursor): boolean {
  if (cursor.accept('MULTI-FETCH')) {
    cursor.accept('OF');
    if (!cursor.skipBrackets()) cursor.take();
    return true;
  }
  return cursor.skipBrackets() || (BEFORE_VIEW.has(cursor.spelling()) && cursor.take() !== undefined);
}
