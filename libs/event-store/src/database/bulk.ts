import type { EntitySchema, ObjectLiteral } from 'typeorm';
import { sharedCalls } from '../timing/shared-calls';
import { mapInSlices } from '../timing/slices';
import { binaryArray } from './binary-array';
import type { Db } from './db';

type Column = ReturnType<Db['dataSource']['getMetadata']>['columns'][number];

/** Writes any number of rows in one statement. Of two rows with one key, the later wins. */
export async function upsertAll<Row extends ObjectLiteral>(
  db: Db,
  entity: EntitySchema<Row>,
  rows: readonly Row[],
): Promise<void> {
  const { columns, primaryColumns } = db.dataSource.getMetadata(entity);
  const updates = columns
    .filter((column) => !column.isPrimary)
    .map((column) => `"${column.databaseName}" = excluded."${column.databaseName}"`);
  const action = updates.length > 0 ? `UPDATE SET ${updates.join(', ')}` : 'NOTHING';
  const latest = [...new Map(rows.map((row) => [keyOf(primaryColumns, row), row])).values()];
  await insertAll(db, entity, latest, `ON CONFLICT (${listOf(primaryColumns)}) DO ${action}`);
}

export async function insertAll<Row extends ObjectLiteral>(
  db: Db,
  entity: EntitySchema<Row>,
  rows: readonly Row[],
  onConflict = '',
): Promise<void> {
  if (rows.length === 0) return;
  const { tableName, columns } = db.dataSource.getMetadata(entity);
  const texts = await mapInSlices(rows, (row) => textsOf(columns, row));
  await db.query(
    `INSERT INTO ${tableName} (${listOf(columns)}) ${unnest(columns)} ${onConflict}`,
    byColumn(columns, texts),
  );
}

export async function deleteAll<Row extends ObjectLiteral>(
  db: Db,
  entity: EntitySchema<Row>,
  keys: readonly Partial<Row>[],
): Promise<void> {
  if (keys.length === 0) return;
  const { tableName, primaryColumns } = db.dataSource.getMetadata(entity);
  await db.query(
    `DELETE FROM ${tableName} WHERE (${listOf(primaryColumns)}) IN (${unnest(primaryColumns)})`,
    valuesOf(primaryColumns, keys),
  );
}

/** The rows that exist for these primary keys, in one statement. */
export async function findAll<Row extends ObjectLiteral>(
  db: Db,
  entity: EntitySchema<Row>,
  keys: readonly Partial<Row>[],
): Promise<Row[]> {
  if (keys.length === 0) return [];
  const isInTransaction = db.queryRunner !== undefined;
  return keys.length > 1 || isInTransaction ? select(db, entity, keys) : sharedLookUp(db, entity)(keys[0]!);
}

type LookUp<Row> = (key: Partial<Row>) => Promise<Row[]>;
const lookUps = new WeakMap<object, unknown>();

/** Concurrent commands each look up a row, and share a statement. */
function sharedLookUp<Row extends ObjectLiteral>(db: Db, entity: EntitySchema<Row>): LookUp<Row> {
  const metadata = db.dataSource.getMetadata(entity);
  const { primaryColumns } = metadata;
  if (!lookUps.has(metadata)) {
    const lookUp: LookUp<Row> = sharedCalls(async (keys) => {
      const rows = await select(db, entity, keys);
      const byKey = new Map(rows.map((row) => [keyOf(primaryColumns, row), [row]]));
      return keys.map((key) => byKey.get(keyOf(primaryColumns, key)) ?? []);
    });
    lookUps.set(metadata, lookUp);
  }
  return lookUps.get(metadata) as LookUp<Row>;
}

function select<Row extends ObjectLiteral>(
  db: Db,
  entity: EntitySchema<Row>,
  keys: readonly Partial<Row>[],
): Promise<Row[]> {
  const { tableName, columns, primaryColumns } = db.dataSource.getMetadata(entity);
  const selection = columns.map((column) => `"${column.databaseName}" AS "${column.propertyName}"`);
  return db.query(
    `SELECT ${selection.join(', ')} FROM ${tableName}
     WHERE (${listOf(primaryColumns)}) IN (${unnest(primaryColumns)})`,
    valuesOf(primaryColumns, keys),
  );
}

const keyOf = (columns: Column[], row: ObjectLiteral) =>
  columns.map((column) => String(row[column.propertyName])).join('\n');

const listOf = (columns: Column[]) => columns.map((column) => `"${column.databaseName}"`).join(', ');

/** The rows of the parameters that `valuesOf` gives. */
function unnest(columns: Column[]): string {
  const casts = columns.map(
    ({ type, isArray }, index) => `c${index}::${type as string}${isArray ? '[]' : ''}`,
  );
  const parameters = columns.map((_, index) => `$${index + 1}::text[]`);
  const names = columns.map((_, index) => `c${index}`);
  return `SELECT ${casts.join()} FROM unnest(${parameters.join()}) AS given (${names.join()})`;
}

function valuesOf(columns: Column[], rows: readonly ObjectLiteral[]): Buffer[] {
  return byColumn(
    columns,
    rows.map((row) => textsOf(columns, row)),
  );
}

function byColumn(columns: Column[], rows: (string | null)[][]): Buffer[] {
  return columns.map((_, index) =>
    binaryArray(
      'text',
      rows.map((texts) => texts[index]!),
    ),
  );
}

const textsOf = (columns: Column[], row: ObjectLiteral) =>
  columns.map((column) => asText(row[column.propertyName], column));

function asText(value: unknown, { type, isArray }: Column): string | null {
  if (value === null || value === undefined) return null;
  if (isArray) return `{${(value as number[]).join()}}`;
  // Postgres refuses NUL in text, and one refused row would stop a consumer for good.
  if (type === 'json' || typeof value !== 'string') return readableJson(value);
  return value.includes('\0') ? value.replaceAll('\0', '\uFFFD') : value;
}

/** Postgres stores these escapes, and then fails every query that looks into the value. */
function readableJson(value: unknown): string {
  const json = JSON.stringify(value);
  return json.includes('\\u')
    ? json.replace(/\\(?:(u0000|ud[89a-f]..)|.)/g, (escape, unreadable?: string) =>
        unreadable ? '\uFFFD' : escape,
      )
    : json;
}
