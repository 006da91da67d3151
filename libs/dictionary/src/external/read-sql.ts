import type { Attributes } from '@stowage/contracts';
import { sqlTokens, TokenReader } from '../fields/sql-tokens';
import type { Field } from '../fields/structure';
import { invalid } from '../problems';
import { definedOnly } from '../store/values';
import { uniqueNames, type DescribedFile } from './described';

type Shape = (size?: number, scale?: number) => Record<string, string | number | undefined>;
const sized =
  (format: string, byDefault?: number): Shape =>
  (length = byDefault) => ({ format, length });
const fixed =
  (format: string, length: number): Shape =>
  () => ({ format, length });

const TYPES: [names: string, shape: Shape][] = [
  ['CHAR CHARACTER', sized('A', 1)],
  ['VARCHAR VARCHAR2 TEXT CLOB LONG XML JSON JSONB', sized('A')],
  ['NCHAR NVARCHAR NVARCHAR2 GRAPHIC VARGRAPHIC DBCLOB NCLOB', sized('U')],
  [
    'DECIMAL DEC NUMERIC NUMBER',
    (digits = 29, scale = 0) => ({ format: 'P', length: digits - scale, decimals: scale || undefined }),
  ],
  ['SMALLINT TINYINT INT2', fixed('I', 2)],
  ['INTEGER INT INT4 SERIAL', fixed('I', 4)],
  ['BIGINT INT8 BIGSERIAL', fixed('I', 8)],
  ['REAL FLOAT4', fixed('F', 4)],
  ['DOUBLE FLOAT FLOAT8 DECFLOAT', fixed('F', 8)],
  ['BINARY VARBINARY BLOB BYTEA RAW ROWID', sized('B')],
  ['UUID', fixed('A', 36)],
  ['DATE', fixed('D', 6)],
  ['TIME TIMESTAMP TIMESTAMPTZ DATETIME', fixed('T', 12)],
  ['BOOLEAN BOOL', fixed('L', 1)],
];
const CONSTRAINTS = ['CONSTRAINT', 'PRIMARY', 'UNIQUE', 'FOREIGN', 'CHECK'];

export const idOfSqlName = (name: string) => name.replace(/[\s*,=_]/g, '-').slice(0, 32);

/** Reads CREATE TABLE and CREATE INDEX. Other statements are passed over. */
export function readSql(text: string): DescribedFile[] {
  const reader = new TokenReader(sqlTokens(text), (reason) => invalid(`The SQL cannot be read: ${reason}`));
  const tables = new Map<string, DescribedFile>();
  const fileId = uniqueNames(32, '-');
  while (reader.next) {
    const isCreate = reader.accept('CREATE');
    const isUnique = isCreate && reader.accept('UNIQUE');
    if (isCreate && reader.accept('TABLE')) {
      if (reader.accept('IF')) for (const word of ['NOT', 'EXISTS']) reader.expect(word);
      const name = reader.name("a table's name");
      tables.set(name, {
        id: fileId(idOfSqlName(name)),
        attributes: { type: 'D', 'external-name': name },
        fields: readColumns(reader),
      });
    } else if (isCreate && reader.accept('INDEX')) {
      wordsUntil(reader, 'ON', ';');
      reader.expect('ON');
      const table = tables.get(reader.name("a table's name"));
      markKey(table?.fields ?? [], wordsUntil(reader, ';', 'CREATE'), Boolean(isUnique));
    }
    wordsUntil(reader, ';', 'CREATE');
    reader.accept(';');
  }
  if (tables.size === 0) throw invalid('The SQL holds no CREATE TABLE');
  return [...tables.values()];
}

/** Up to one of these outside brackets. */
function wordsUntil(reader: TokenReader, ...ends: string[]): string[] {
  const words: string[] = [];
  for (let depth = 0; reader.next && (depth > 0 || !reader.is(...ends)); reader.position++) {
    depth += Number(reader.is('(')) - Number(reader.is(')'));
    words.push(reader.next.text);
  }
  return words;
}

function outsideBrackets(words: string[]): string[] {
  let depth = 0;
  return words.filter((word) => (depth += Number(word === '(') - Number(word === ')')) === 0);
}

/** A key of one column makes that a descriptor. */
function markKey(fields: Field[], words: string[], isUnique: boolean): void {
  const [name, ...others] = words
    .slice(words.indexOf('(') + 1, words.indexOf(')'))
    .filter((word) => word !== 'ASC' && word !== 'DESC');
  const field = others.length === 0 ? fields.find(({ id }) => id === idOfSqlName(name ?? '')) : undefined;
  if (field) Object.assign(field.attributes, { descriptor: 'D' }, isUnique && { unique: 'Y' });
}

function readColumns(reader: TokenReader): Field[] {
  const fields: Field[] = [];
  const fieldId = uniqueNames(32, '-');
  reader.expect('(');
  do {
    if (reader.is(...CONSTRAINTS)) {
      const words = wordsUntil(reader, ',', ')');
      if (words.includes('PRIMARY') || words.includes('UNIQUE')) markKey(fields, words, true);
    } else
      fields.push({
        id: fieldId(idOfSqlName(reader.name("a column's name"))),
        attributes: readColumn(reader),
      });
  } while (reader.expect(',', ')') === ',');
  return fields;
}

function readColumn(reader: TokenReader): Attributes {
  const [names, shape] = TYPES.find(([each]) => reader.is(...each.split(' '))) ?? reader.fail('a data type');
  reader.position++;
  const isVarying = reader.accept('VARYING');
  const size = () => Number(reader.take('a size', 'number'));
  const [length, scale] = reader.accept('(') ? [size(), reader.accept(',') ? size() : undefined] : [];
  if (length !== undefined) {
    wordsUntil(reader, ')');
    reader.expect(')');
  }
  const rest = ` ${outsideBrackets(wordsUntil(reader, ',', ')')).join(' ')} `;
  const isKey = / (PRIMARY KEY|UNIQUE) /.test(rest);
  const isFixed = names.startsWith('CHAR') && !isVarying;
  return definedOnly({
    level: 1,
    ...shape(length, scale),
    ...(rest.includes(' FOR BIT DATA ') && { format: 'B' }),
    suppression: / (NOT NULL|PRIMARY KEY) /.test(rest) ? 'R' : isFixed ? 'F' : 'U',
    ...(isKey && { descriptor: 'D', unique: 'Y' }),
  });
}
