import { Injectable } from '@nestjs/common';
import {
  Access,
  IN_DICTIONARY,
  Problem,
  type CommandSummary,
  type HistoryEntry,
  type InputOf,
  type ObjectChange,
  type Page,
  type ReplyOf,
} from '@stowage/contracts';
import { libraryMatches, objectNameMatches, readable, requireInRange } from '@stowage/directory';
import { sql, type Db, type Sql } from '@stowage/event-store';
import { EVERY_LIBRARY } from '@stowage/natural';
import { readCursor, toPage } from '@stowage/platform';
import type { View } from '../freshness/lag';
import { ANY_LIBRARY, type Reader } from '../freshness/reader';
import { Views } from '../freshness/views';
import { commandOf, HistoryEntity, type HistoryRow } from './history-view';

type Query = InputOf<'listHistory'>['query'];

const HISTORY_VIEWS: View[] = ['history', 'messages', 'predict'];

/** Sorts after every time. */
const THE_END = '~';

@Injectable()
export class HistoryService {
  constructor(private readonly views: Views) {}

  history({ query }: InputOf<'listHistory'>, { access, consistency }: Reader): Promise<Page<HistoryEntry>> {
    const [time, log, position] = readCursor(query.cursor, [THE_END, '', 0]);
    return this.views.read(consistency, HISTORY_VIEWS, async (db) => {
      const rows = await sql`
        SELECT *, command_id AS "commandId" FROM history
        WHERE ${conditionOf(query, access)} AND (time, log, position) < (${time}, ${log}, ${position}::bigint)
        ORDER BY time DESC, log DESC, position DESC LIMIT ${query.limit + 1}`.rows<HistoryRow>(db);
      const { items, next } = toPage(rows, query.limit, (row) => [row.time, row.log, row.position]);
      return { items: items.map(entryOf), next };
    });
  }

  commands(
    { query }: InputOf<'listCommands'>,
    { access, consistency }: Reader,
  ): Promise<Page<CommandSummary>> {
    const before = readCursor<[string, string]>(query.cursor, [THE_END, '']);
    return this.views.read(consistency, HISTORY_VIEWS, async (db) =>
      toPage(
        await selectCommands(db, conditionOf(query, access), query.limit + 1, before),
        query.limit,
        (row) => [row.time, row.commandId],
      ),
    );
  }

  command({ query }: InputOf<'findCommand'>): Promise<ReplyOf<'findCommand'>> {
    return this.views.read({ library: ANY_LIBRARY }, HISTORY_VIEWS, async (db) => {
      const id = query.commandId ?? (await lastStanding(db, query.user));
      const [command] = await selectCommands(db, sql`command_id = ${id}`, 1);
      if (!command)
        throw new Problem(
          'not-found',
          `No command ${id} has changed a library, an object, a message or the dictionary`,
        );
      return { ...command, wasUndone: await db.existsBy(HistoryEntity, { undoes: id }) };
    });
  }
}

function conditionOf({ library, name, entry, user, commandId, from, to }: Query, access: Access): Sql {
  requireInRange(access, 'read', library);
  const ifGiven = (value: unknown, condition: () => Sql) => (value === undefined ? sql`true` : condition());
  const byName = () =>
    /^\d{1,4}$/.test(name!)
      ? sql`(namespace = 'message' AND name LIKE ${`${Number(name)}/%`})`
      : sql`(namespace NOT IN ('library', 'message', 'dictionary') AND ${objectNameMatches(name!)})`;
  return sql`(type = 'dictionary' AND ${library === EVERY_LIBRARY} OR type <> 'dictionary' AND ${libraryMatches(sql`library`, library)}
    AND (${readable(access, sql`library`, sql`type`)} OR type = 'library' AND ${readable(access, sql`library`)}))
    AND ${ifGiven(entry, () => sql`library = ${IN_DICTIONARY} AND name = ${entry}`)}
    AND ${ifGiven(name, byName)} AND ${ifGiven(user, () => sql`upper(actor) = upper(${user})`)}
    AND ${ifGiven(commandId, () => sql`command_id = ${commandId}`)}
    AND ${ifGiven(from, () => sql`time >= ${from}`)} AND ${ifGiven(to, () => sql`time <= ${to}`)}`;
}

function entryOf(row: HistoryRow): HistoryEntry {
  const { library, type, name, position, verb, exists, data } = row;
  const { forms, from, to, previous } = data as Partial<ObjectChange>;
  return {
    ...commandOf(row),
    library,
    type,
    name,
    position,
    verb,
    exists,
    forms,
    from,
    to,
    previous,
  };
}

async function selectCommands(
  db: Db,
  condition: Sql,
  limit: number,
  [time, id] = [THE_END, ''],
): Promise<CommandSummary[]> {
  const rows = await sql`
    SELECT command_id AS "commandId", max(time) AS time, min(actor) AS actor, min(command) AS command, min(undoes) AS undoes,
      min(commit::text)::json AS commit, count(*) AS changes, array_agg(DISTINCT library) AS libraries
    FROM history WHERE ${condition} GROUP BY command_id HAVING (max(time), command_id) < (${time}, ${id})
    ORDER BY max(time) DESC, command_id DESC LIMIT ${limit}`.rows<CommandSummary>(db);
  return rows.map((row) => ({ ...row, undoes: row.undoes ?? undefined, commit: row.commit ?? undefined }));
}

/** Undoing again goes further back, so it passes over undos and what they have undone. Undoing an undo counts as doing. */
async function lastStanding(db: Db, user: string): Promise<string> {
  const passed: string[] = [];
  for (;;) {
    const [last] = await sql`
      SELECT command_id AS id FROM history own WHERE actor = ${user} AND command_id <> ALL(${passed})
        AND NOT EXISTS (SELECT FROM history WHERE undoes = own.command_id AND log = own.log)
      ORDER BY time DESC, position DESC LIMIT 1`.rows<{ id: string }>(db);
    if (!last) throw new Problem('not-found', `${user} has no command to undo`);
    const [chain] = await sql`
      WITH RECURSIVE chain (id) AS (
        SELECT ${last.id}::text COLLATE "C" UNION ALL
        SELECT (SELECT undoes FROM history WHERE command_id = chain.id LIMIT 1) FROM chain WHERE id IS NOT NULL
      ) SELECT count(id) AS length FROM chain`.rows<{ length: number }>(db);
    if (chain!.length % 2 === 1) return last.id;
    passed.push(last.id);
  }
}
