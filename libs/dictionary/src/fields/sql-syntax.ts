import { sqlTokens, TokenReader } from './sql-tokens';

const RESERVED =
  'SELECT FROM WHERE GROUP HAVING ORDER UNION EXCEPT INTERSECT JOIN INNER LEFT RIGHT FULL CROSS ON AND OR AS WHEN THEN ELSE END WITH'.split(
    ' ',
  );
const OPERATORS = '+ - * / || = <> != ^= < > <= >= AND OR LIKE ESCAPE BETWEEN IN IS CONCAT'.split(' ');
const UNITS = 'YEAR YEARS MONTH MONTHS DAY DAYS HOUR HOURS MINUTE MINUTES SECOND SECONDS'.split(' ');
const MAX_DEPTH = 100;

/** Checks the syntax of a subquery or an expression, and returns the tables that it names. */
export function checkSql(
  text: string,
  kind: 'query' | 'expression',
  refuse: (reason: string) => Error,
): string[] {
  const reader = new TokenReader(sqlTokens(text), (reason) =>
    refuse(`the ${kind} is not valid SQL: ${reason}`),
  );
  const tables: string[] = [];
  let depth = 0;

  function listOf(item: () => void): void {
    do item();
    while (reader.accept(','));
  }

  function alias(): void {
    if (reader.accept('AS') || (reader.next?.kind === 'word' && !reader.is(...RESERVED)))
      reader.name('an alias');
  }

  function table(): void {
    if (reader.accept('(')) bracketed();
    else tables.push(reader.is(...RESERVED) ? reader.fail('a table') : reader.name('a table'));
    alias();
  }

  function joinedTables(): void {
    table();
    while (reader.is('JOIN', 'INNER', 'LEFT', 'RIGHT', 'FULL', 'CROSS')) {
      while (reader.accept('INNER', 'LEFT', 'RIGHT', 'FULL', 'CROSS', 'OUTER'));
      reader.expect('JOIN');
      table();
      if (reader.accept('ON')) expression();
    }
  }

  function query(): void {
    do {
      reader.accept('ALL');
      // Predict keeps the select list in the view's fields, so a subquery may start at FROM.
      if (!reader.is('FROM')) {
        reader.expect('SELECT');
        reader.accept('ALL', 'DISTINCT');
        listOf(() => reader.accept('*') ?? (expression(), alias()));
      }
      reader.expect('FROM');
      listOf(joinedTables);
      if (reader.accept('WHERE')) expression();
      if (reader.accept('GROUP') && reader.expect('BY')) listOf(expression);
      if (reader.accept('HAVING')) expression();
    } while (reader.accept('UNION', 'EXCEPT', 'INTERSECT'));
    if (reader.accept('ORDER') && reader.expect('BY'))
      listOf(() => (expression(), reader.accept('ASC', 'DESC')));
    if (reader.accept('WITH')) for (const word of ['CHECK', 'OPTION']) reader.expect(word);
  }

  function bracketed(): void {
    reader.accept('DISTINCT');
    if (reader.is('SELECT')) query();
    else if (!reader.accept('*') && !reader.is(')'))
      listOf(() => (expression(), reader.accept('AS') && operand()));
    reader.expect(')');
  }

  function operand(): void {
    if (++depth > MAX_DEPTH) reader.fail(`at most ${MAX_DEPTH} levels`);
    while (reader.accept('NOT', '-', '+', 'EXISTS', 'ANY', 'ALL', 'CURRENT'));
    if (reader.accept('CASE')) {
      if (!reader.is('WHEN')) expression();
      while (reader.accept('WHEN', 'THEN', 'ELSE')) expression();
      reader.expect('END');
    } else if (reader.next?.kind === 'number' || reader.next?.kind === 'literal') reader.position++;
    else if (reader.is(...RESERVED)) reader.fail('a value');
    else {
      if (!reader.is('(')) reader.name('a value');
      if (reader.accept('(')) bracketed();
    }
    reader.accept(...UNITS);
    depth--;
  }

  function expression(): void {
    do operand();
    while (reader.accept('NOT') ? reader.expect('LIKE', 'BETWEEN', 'IN') : reader.accept(...OPERATORS));
  }

  if (!reader.next) return [];
  (kind === 'query' ? query : expression)();
  if (reader.next) reader.fail('the end');
  return tables;
}
