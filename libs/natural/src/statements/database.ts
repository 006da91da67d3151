import type { View, ViewUsage } from '../data/view-uses';
import type { Cursor } from '../lexer/cursor';
import { wordSet } from '../lexer/token';
import type { Context, StatementFamily, StatementReader } from './context';
import { useWorkFile } from './devices';
import { statementReference } from './loops';
import { readFindClauses, readHistogramKey, readSequenceKey } from './searches';
import { isSqlUpdate, readSql } from './sql';
import type { Statement } from './statement';
import { useView } from './use-view';

const SINGLE_FINDS = wordSet('FIRST NUMBER UNIQUE');

const read: StatementReader = (cursor, context, statement) => {
  const { loops, symbols } = context;
  if (symbols.view(cursor.spelling()) === undefined && cursor.accept('WORK', 'PC')) {
    useWorkFile(cursor, context, 'R');
    if (!cursor.skipPast('ONCE')) loops.open('END-WORK', statement);
  } else if (cursor.spelling() === 'RESULT' && cursor.spelling(1) === 'SET') {
    if (cursor.skipPast('FROM')) useView(cursor, context, statement, 'P');
    loops.open('END-RESULT', statement);
  } else {
    const view = useView(cursor, context, statement, 'R');
    loops.open(`END-${statement.keyword}`, statement, view);
    readSequenceKey(cursor, context, view);
  }
};

export const DATABASE_STATEMENTS: StatementFamily = {
  READ: read,
  BROWSE: read,
  READLOB: read,

  FIND(cursor, context, statement) {
    const form = cursor.spelling();
    const view = useView(cursor, context, statement, 'R');
    if (!SINGLE_FINDS.has(form)) context.loops.open('END-FIND', statement, view);
    else if (form !== 'NUMBER') context.loops.note(statement, view);
    else if (view) context.viewUses.at(-1)!.touchesNoFields = true;
    readFindClauses(cursor, context, statement, view);
  },

  HISTOGRAM(cursor, context, statement) {
    readHistogramKey(cursor, context, useView(cursor, context, statement, 'R'));
    context.loops.open('END-HISTOGRAM', statement);
  },

  GET(cursor, context, statement) {
    if (cursor.accept('TRANSACTION')) return;
    const isSame = cursor.accept('SAME');
    const view = isSame
      ? useRecord(cursor, context, statement, 'R')
      : useView(cursor, context, statement, 'R');
    context.loops.note(statement, view);
  },

  STORE(cursor, context, statement) {
    context.loops.name(statement, useView(cursor, context, statement, 'N'));
  },

  UPDATE(cursor, context, statement) {
    if (isSqlUpdate(cursor)) readSql(cursor, context, statement);
    else useRecord(cursor, context, statement, 'U');
  },

  UPDATELOB(cursor, context, statement) {
    cursor.accept('OF');
    useView(cursor, context, statement, 'U');
  },

  DELETE(cursor, context, statement) {
    if (cursor.spelling() === 'FROM') readSql(cursor, context, statement);
    else useRecord(cursor, context, statement, 'D');
  },
};

/** Records a use of the record that an earlier statement read. */
function useRecord(
  cursor: Cursor,
  context: Context,
  statement: Statement,
  usage: ViewUsage,
): View | undefined {
  const { loops, findings, viewUses } = context;
  cursor.skipOptional('RECORD', 'IN', 'STATEMENT');
  const reference = statementReference(cursor);
  const referenced = reference && loops.recordOf(reference);
  const view = referenced ?? loops.currentRecord();
  if (view) viewUses.push({ view, usage, place: statement.first, statement });
  if (!(reference ? referenced : view) && !findings.isFragment) {
    const outcome = view ? '; the nearest record was assumed' : '';
    findings.report(
      statement.first,
      'unknown-record',
      `${statement.keyword} refers to no statement that reads a record${outcome}`,
    );
  }
  return view;
}
