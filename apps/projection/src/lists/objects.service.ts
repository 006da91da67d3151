import { Injectable } from '@nestjs/common';
import { Access, type FormSelector, type InputOf, type Page, type StoredObject } from '@stowage/contracts';
import {
  inNamespacesOf,
  libraryMatches,
  matchingForms,
  objectNameMatches,
  readable,
  requireInRange,
  requireInterval,
  toStoredObject,
  type ObjectRow,
} from '@stowage/directory';
import { sql, type Db, type Sql } from '@stowage/event-store';
import { canBeCataloged, OBJECT_TYPE_CODES } from '@stowage/natural';
import { readCursor, toPage } from '@stowage/platform';
import type { Reader } from '../freshness/reader';
import { listViews, Views } from '../freshness/views';
import { objectsAsOf, requirePast } from '../history/as-of';
import { HistoryEntity } from '../history/history-view';
import { requireLibrary } from './libraries';

@Injectable()
export class ObjectsService {
  constructor(private readonly views: Views) {}

  list(
    { params, query }: InputOf<'listObjects'>,
    { access, consistency }: Reader,
  ): Promise<Page<StoredObject>> {
    return this.views.read(consistency, listViews(query.asOf), async (db) => {
      const wasKnown = query.asOf !== undefined && (await db.existsBy(HistoryEntity, params));
      if (!wasKnown) await requireLibrary(db, params.library);
      return selectObjects(db, { ...query, ...params }, access);
    });
  }

  find({ query }: InputOf<'findObjects'>, { access, consistency }: Reader): Promise<Page<StoredObject>> {
    return this.views.read(
      consistency,
      listViews(query.asOf).filter((view) => view !== 'messages'),
      (db) => selectObjects(db, query, access),
    );
  }
}

const HAS_FORMS: Record<FormSelector, Sql> = {
  all: sql`true`,
  saved: sql`saved IS NOT NULL`,
  cataloged: sql`cataloged IS NOT NULL`,
  stowed: sql`saved IS NOT NULL AND (cataloged IS NOT NULL OR type <> ALL(${OBJECT_TYPE_CODES.filter(canBeCataloged)}))`,
};

async function selectObjects(
  db: Db,
  query: InputOf<'findObjects'>['query'],
  access: Access,
): Promise<Page<StoredObject>> {
  requireInRange(access, 'read', query.library);
  requireInterval(query);
  await requirePast(db, query.asOf);
  const [library, name, namespace] = readCursor(query.cursor, ['', '', '']);
  const rows = await sql`
    SELECT *, command_id AS "commandId" FROM (${objectsAsOf(libraryMatches(sql`library`, query.library), query.asOf)}) listed
    WHERE ${objectNameMatches(query.name)} AND ${readable(access, sql`library`, sql`type`)}
      AND ${query.types ? sql`type = ANY(${query.types})` : inNamespacesOf(undefined)} AND ${HAS_FORMS[query.forms]}
      AND (library, name, namespace) > (${library}, ${name}, ${namespace})
    ORDER BY library, name, namespace LIMIT ${query.limit + 1}`.rows<ObjectRow>(db);
  const { items, next } = toPage(rows, query.limit, (row) => [row.library, row.name, row.namespace]);
  return {
    items: items.filter((row) => matchingForms(row, query.forms, query).length > 0).map(toStoredObject),
    next,
  };
}
