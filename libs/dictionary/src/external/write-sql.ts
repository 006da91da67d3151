import {
  digitsOf,
  flattened,
  isDerivedDescriptor,
  isGroup,
  treeOf,
  type Field,
  type FieldNode,
} from '../fields/structure';
import { SQL_VIEW_TYPES } from '../metamodel/attributes';
import { numberOf, textOf } from '../store/values';
import { identifier, uniqueNames, type DescribedFile } from './described';

const MAX_NAME = 63;
export const DIALECTS = ['POSTGRES', 'DB2'] as const;

interface Options {
  dialect: (typeof DIALECTS)[number];
  /** The SQL rules that verify a field, with `&` for it. */
  checksOf: (field: Field) => string[];
}

function columnType(field: Field, isDb2: boolean): string {
  const length = numberOf(field, 'length');
  const text = length
    ? `${field.attributes.suppression === 'F' ? 'CHAR' : 'VARCHAR'}(${length})`
    : isDb2
      ? 'CLOB'
      : 'TEXT';
  const decimal = `DECIMAL(${digitsOf(field) || 1},${numberOf(field, 'decimals') ?? 0})`;
  const types: Record<string, string> = {
    N: decimal,
    P: decimal,
    I: { 1: 'SMALLINT', 2: 'SMALLINT', 8: 'BIGINT' }[length ?? 4] ?? 'INTEGER',
    F: length === 4 ? 'REAL' : 'DOUBLE PRECISION',
    B: isDb2 ? (length ? `VARBINARY(${length})` : 'BLOB') : 'BYTEA',
    D: 'DATE',
    T: 'TIMESTAMP',
    L: isDb2 ? 'SMALLINT' : 'BOOLEAN',
  };
  return types[textOf(field, 'format')] ?? text;
}

const quoted = (name: string) => `"${name}"`;
const portable = (clause: string) =>
  clause.replace(/('[^']*')|\^=/g, (_, literal?: string) => literal ?? '<>');

/** Names are written in lower case for Postgres, so that an expression can name them without quotes. */
export function writeSql(
  { id, attributes, fields }: DescribedFile,
  { dialect, checksOf }: Options,
): string[] {
  const isDb2 = dialect === 'DB2';
  const cased = (name: string) => (isDb2 ? name.toUpperCase() : name.toLowerCase());
  const plain = (name: string) => cased(identifier(name, '_'));
  const relationName = uniqueNames(MAX_NAME, '_');
  const root = relationName(plain(String(attributes['external-name'] ?? id)));
  const stored = treeOf(fields.filter((field) => !isDerivedDescriptor(field)));

  if (SQL_VIEW_TYPES.includes(String(attributes.type)) && attributes.subquery) {
    const columns = flattened(stored).filter((field) => !isGroup(field));
    const query = portable(String(attributes.subquery)).trim();
    const selected = columns.map((field) => portable(textOf(field, 'expression')) || quoted(plain(field.id)));
    const names = columns.map((field) => quoted(plain(field.id))).join(', ');
    return [
      `CREATE VIEW ${quoted(root)} (${names}) AS`,
      ...(/^FROM\b/i.test(query) ? [`SELECT ${selected.join(', ')}`] : []),
      `${query};`,
    ];
  }

  /** What repeats gets a table of its own, keyed by its record and its occurrence. */
  function table(name: string, nodes: FieldNode[], keys: string[], parent?: string): string[] {
    const repeats = ({ field }: FieldNode) => /^(MU|PE)$/.test(textOf(field, 'type'));
    const opened = (each: FieldNode[]): FieldNode[] =>
      each.flatMap((node) => (isGroup(node.field) && !repeats(node) ? opened(node.members) : node));
    const [repeating, single] = [
      opened(nodes).filter(repeats),
      opened(nodes).filter((node) => !repeats(node)),
    ];
    const allKeys =
      keys.length > 0 || repeating.length > 0
        ? [...keys, cased(['isn', 'occurrence'][keys.length] ?? `occurrence_${keys.length}`)]
        : [];
    const columnName = uniqueNames(MAX_NAME, '_');
    allKeys.forEach(columnName);
    const columns = single.map(({ field }) => ({ field, name: columnName(plain(field.id)) }));
    const list = (names: string[]) => `(${names.map(quoted).join(', ')})`;
    const definitions = [
      ...allKeys.map((key) => `${quoted(key)} BIGINT NOT NULL`),
      ...columns.map(({ field, name }) =>
        [
          quoted(name),
          columnType(field, isDb2),
          ...(field.attributes.suppression === 'R' ? ['NOT NULL'] : []),
          ...(field.attributes.unique === 'Y' || field.attributes.descriptor === 'U' ? ['UNIQUE'] : []),
          ...checksOf(field).map(
            (check) =>
              `CHECK (${portable(check).replace(/('[^']*')|&/g, (_, literal?: string) => literal ?? quoted(name))})`,
          ),
        ].join(' '),
      ),
      ...(allKeys.length > 0 ? [`PRIMARY KEY ${list(allKeys)}`] : []),
      ...(parent ? [`FOREIGN KEY ${list(keys)} REFERENCES ${quoted(parent)} ON DELETE CASCADE`] : []),
      ...(!parent && attributes['check-expression']
        ? [`CHECK (${portable(String(attributes['check-expression']))})`]
        : []),
    ];
    return [
      `CREATE TABLE ${quoted(name)} (`,
      definitions.map((definition) => `  ${definition}`).join(',\n'),
      ');',
      ...columns
        .filter(({ field }) => field.attributes.descriptor === 'D' && field.attributes.unique !== 'Y')
        .map(
          (column) =>
            `CREATE INDEX ${quoted(relationName(`${name}_${column.name}${cased('_ix')}`))} ON ${quoted(name)} ${list([column.name])};`,
        ),
      ...repeating.flatMap(({ field, members }) => {
        const once = { field: { ...field, attributes: { ...field.attributes, type: '' } }, members: [] };
        return table(
          relationName(`${name}_${plain(field.id)}`),
          isGroup(field) ? members : [once],
          allKeys,
          name,
        );
      }),
    ];
  }
  return table(root, stored, []);
}
