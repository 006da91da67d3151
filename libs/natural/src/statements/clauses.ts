import { wordSet } from '../lexer/token';

/** A statement word met inside another statement, with the tokens around it. */
export interface Occurrence {
  word: string;
  previous: string;
  next: string;
  afterNext: string;
  /** The words and symbols of the open statement so far. Kept only for `NEEDS_HISTORY`. */
  seen: ReadonlySet<string>;
}

type ClauseRule = (occurrence: Occurrence) => boolean;

const EXAMINE_ACTIONS = ['DELETE', 'REPLACE', 'TRANSLATE', 'GIVING', 'NUMBER', 'POSITION', 'LENGTH', 'INDEX'];
/** The file's number has no spelling. */
const BEFORE_WORK_SELECT = new Set(['', 'ONCE', 'AND']);
const BEFORE_SUBSELECT = wordSet('UNION EXCEPT INTERSECT ALL DISTINCT');
const AFTER_SQL_FOR = wordSet('UPDATE FETCH READ');
const CASE_WORDS = wordSet('WHEN ELSE END');

const directlyAfter =
  (previousWords: string, words: string): ClauseRule =>
  ({ word, previous }) =>
    previousWords.split(' ').includes(previous) && words.split(' ').includes(word);

/** The FOR of EXAMINE and HISTOGRAM is optional, so a FOR loop can come first. */
function isSearchFor({ word, seen, afterNext }: Occurrence): boolean {
  return word === 'FOR' && !seen.has('FOR') && afterNext !== '=' && afterNext !== ':=';
}

const examine: ClauseRule = (occurrence) =>
  (occurrence.word === 'VALUE' && ['FULL', 'WITH', 'REPLACE'].includes(occurrence.previous)) ||
  ((['DELETE', 'VALUE', 'VALUES'].includes(occurrence.word) || isSearchFor(occurrence)) &&
    !EXAMINE_ACTIONS.some(
      (action) => occurrence.seen.has(action) && !(action === 'POSITION' && occurrence.seen.has('FROM')),
    ));

const sql: ClauseRule = ({ word, previous, next, seen }) => {
  if (word === 'SELECT') return BEFORE_SUBSELECT.has(previous);
  if (word === 'FOR') return AFTER_SQL_FOR.has(next) || previous === 'OPTIMIZE';
  if (word === 'FETCH' && next === 'FIRST') return true;
  return previous === 'FOR' || (CASE_WORDS.has(word) && seen.has('CASE'));
};

const insert: ClauseRule = (occurrence) =>
  sql(occurrence) ||
  (['SELECT', 'VALUES'].includes(occurrence.word) &&
    !occurrence.seen.has('VALUES') &&
    !occurrence.seen.has('SELECT'));

const merge: ClauseRule = (occurrence) =>
  sql(occurrence) ||
  occurrence.previous === 'THEN' ||
  occurrence.word === 'VALUES' ||
  (occurrence.word === 'WHEN' && ['MATCHED', 'NOT'].includes(occurrence.next));

/** By the keyword of the open statement: whether a statement word is one of its clauses. */
export const CLAUSE_RULES = new Map<string, ClauseRule>([
  ['AT', directlyAfter('AT', 'END')],
  ['CALL', directlyAfter('CALL', 'LOOP')],
  ['CLOSE', directlyAfter('CLOSE', 'LOOP')],
  [
    'DECIDE',
    ({ word, previous }) =>
      previous === 'DECIDE' || (word === 'VALUE' && ['FIRST', 'EVERY'].includes(previous)),
  ],
  ['DEFINE', directlyAfter('PROTOTYPE', 'FOR')],
  ['DELETE', (occurrence) => occurrence.seen.has('FROM') && sql(occurrence)],
  ['EXAMINE', examine],
  ['FETCH', directlyAfter('FETCH REPEAT', 'RETURN REPEAT')],
  ['FIND', ({ word }) => word === 'LIMIT'],
  ['HISTOGRAM', (occurrence) => occurrence.word === 'VALUE' || isSearchFor(occurrence)],
  ['INSERT', insert],
  ['MERGE', merge],
  ['PROCESS', ({ word, previous }) => previous === 'ACTION' || (previous === 'PAGE' && word === 'UPDATE')],
  ['PARSE', ({ word }) => word === 'VALUE'],
  [
    'READ',
    ({ word, previous, seen }) => word === 'SELECT' && seen.has('WORK') && BEFORE_WORK_SELECT.has(previous),
  ],
  [
    'REQUEST',
    ({ word, previous }) =>
      word === 'RETURN' || word === 'VALUE' || (word === 'FOR' && previous === 'ENCODED'),
  ],
  ['RESIZE', directlyAfter('AND', 'RESET')],
  ['EXPAND', directlyAfter('AND', 'RESET')],
  ['RUN', directlyAfter('RUN', 'REPEAT')],
  ['SELECT', sql],
  ['SEND', ({ word }) => word === 'RETURN'],
  ['UPDATE', (occurrence) => occurrence.seen.has('SET') && sql(occurrence)],
]);

export const NEEDS_HISTORY = wordSet('DELETE EXAMINE HISTOGRAM INSERT MERGE READ SELECT UPDATE');
