import {
  byItemThenObject,
  byObjectThenItem,
  type ObjectAddress,
  type Page,
  type UseKind,
  type UseRow,
} from '@stowage/contracts';
import { sql, type Sql } from '@stowage/event-store';
import { INCLUDED_TYPES, type IncludeKind } from '@stowage/natural';
import { readCursor, toPage } from '@stowage/platform';
import { idOf, type Direction } from '../calls/call-graph';
import { rangeCondition } from '../calls/names';
import { analysedInBatches, asInJson, mentions, selectAnalysed, type Analysed } from '../references/analyses';
import { inOrTakingFrom, usesDdm } from '../references/xref-keys';
import { mayReadXref } from '../scope/hidden';
import type { Scope } from '../scope/scope';
import { partOf, usesOf } from './extract';
import { hasUsage, itemFilter, type UseQuery } from './filter';

/** The items that come from another object, which can be in another library. */
const PROVIDERS: Partial<Record<UseKind, { kind: IncludeKind; nameOf: (row: UseRow) => string }>> = {
  variable: { kind: 'data-area', nameOf: (row) => row.owner! },
  'data-area': { kind: 'data-area', nameOf: (row) => row.name },
  view: { kind: 'ddm', nameOf: (row) => row.name },
  'data-area-view': { kind: 'ddm', nameOf: (row) => row.owner! },
  field: { kind: 'ddm', nameOf: (row) => row.owner! },
  copycode: { kind: 'copycode', nameOf: (row) => row.name },
  resource: { kind: 'resource', nameOf: (row) => row.name },
};

export const everyUse = (kind: UseKind): UseQuery => ({ kind, name: '*', object: '*' });

/**
 * Top-down, the uses by the current library's objects. Bottom-up also those by objects anywhere else
 * that took the item from the current library.
 */
export async function selectUses(
  scope: Scope,
  direction: Direction,
  query: UseQuery,
  { cursor, limit }: { cursor?: string; limit?: number } = {},
): Promise<Page<UseRow>> {
  const [afterLibrary, afterName] = readCursor(cursor, ['', '']);
  const after = sql`(library, name) > (${afterLibrary}, ${afterName})`;
  const order = direction === 'using' ? byObjectThenItem : byItemThenObject;
  if (!limit) {
    const batches = [];
    for await (const rows of usesInBatches(scope, direction, query, after)) batches.push(rows);
    return { items: batches.flat().sort(order) };
  }
  const condition = sql`${mayUse(scope, direction, query)} AND ${after}`;
  const objects = await selectAnalysed(scope.db, [partOf(query.kind)], condition, limit + 1);
  // A cursor names an object, so a page runs on until its last one may be seen.
  const last = objects.length > limit ? objects[limit - 1] : undefined;
  if (last && !mayReadXref(scope.access, last.library))
    return selectUses(scope, direction, query, { cursor, limit: limit * 2 });
  const { items, next } = toPage(objects, limit, (object) => [object.library, object.name]);
  return { items: (await usesBy(items, scope, query)).sort(order), next };
}

/** As `selectUses`, unsorted, for a reader that need not hold them all. */
export async function* usesInBatches(
  scope: Scope,
  direction: Direction,
  query: UseQuery,
  only = sql`true`,
): AsyncGenerator<UseRow[]> {
  const condition = sql`${mayUse(scope, direction, query)} AND ${only}`;
  for await (const objects of analysedInBatches(scope.db, [partOf(query.kind)], condition))
    yield await usesBy(objects, scope, query);
}

function mayUse({ library, order }: Scope, direction: Direction, query: UseQuery): Sql {
  const looksElsewhere = direction === 'referenced' && query.kind in PROVIDERS;
  return sql`
    ${looksElsewhere ? inOrTakingFrom(order, library) : sql`library = ${library}`}
    AND ${rangeCondition(sql`name`, query.object)} AND ${query.objectType ? sql`type = ${query.objectType}` : sql`true`}
    AND ${mayHold(query)}`;
}

async function usesBy(objects: Analysed[], scope: Scope, query: UseQuery): Promise<UseRow[]> {
  const passes = itemFilter(query);
  const rows = objects
    .flatMap((object) => usesOf(object, query.kind, passes))
    .filter((row) => hasUsage(row, query.usage));
  await notePresentProviders(scope, rows, query.kind);
  return rows.filter((row) => [row.library, row.foundIn ?? row.recatalogFrom].includes(scope.library));
}

export function mayHold({ kind, name, owner = '*' }: UseQuery): Sql {
  const part = partOf(kind);
  const text = (pattern: string) => asInJson(pattern.toUpperCase().replace(/\*$/, ''));
  const ofKind = part === 'refs' ? `"kind":"${kind === 'data-area-view' ? 'view' : kind}"` : '"uses"';
  const ddm = kind === 'view' ? name : PROVIDERS[kind]?.kind === 'ddm' ? owner : '*';
  // The rarest text comes first, as each search reads the part again. Resource names keep their case.
  return sql`${ddm.endsWith('*') || !ddm ? sql`true` : usesDdm(ddm)} AND ${mentions(part, kind === 'resource' ? '' : text(name))} AND ${mentions(part, text(owner))} AND ${mentions(part, ofKind)}`;
}

/** Sets `recatalogFrom` where the structure now gives another copy than the one recorded. */
async function notePresentProviders(
  { db, library, order }: Scope,
  rows: UseRow[],
  kind: UseKind,
): Promise<void> {
  const provider = PROVIDERS[kind];
  if (!provider || rows.length === 0) return;
  const present = await sql`
    SELECT library, name FROM object WHERE library = ANY(${order}) AND type = ANY(${INCLUDED_TYPES[provider.kind]})
      AND name = ANY(${[...new Set(rows.map(provider.nameOf))]})`.rows<ObjectAddress>(db);
  const holders = new Set(present.map(idOf));
  for (const row of rows.filter(
    (each) => each.library === library || (!each.foundIn && order.includes(each.library)),
  )) {
    const first = [row.library, ...order].find((each) =>
      holders.has(idOf({ library: each, name: provider.nameOf(row) })),
    );
    if (first && first !== row.foundIn) row.recatalogFrom = first;
  }
}
