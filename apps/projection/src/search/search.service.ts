import { Injectable } from '@nestjs/common';
import { Access, libraryName, Problem, type InputOf, type ReplyOf } from '@stowage/contracts';
import { libraryMatches, nameMatches, readable, requireInRange } from '@stowage/directory';
import { sql, type Db, type Sql } from '@stowage/event-store';
import { readCursor, ServiceConfig, toPage } from '@stowage/platform';
import type { Reader } from '../freshness/reader';
import { Views } from '../freshness/views';
import { requireLibrary } from '../lists/libraries';

type Query = InputOf<'searchSources'>['query'];
type Hit = ReplyOf<'searchSources'>['items'][number] & { namespace: string };

const MAX_SHOWN_CHARACTERS = 1000;
const [INVALID_PATTERN, TIMED_OUT] = ['2201B', '57014'];

@Injectable()
export class SearchService {
  constructor(
    private readonly views: Views,
    private readonly config: ServiceConfig,
  ) {}

  search(
    { query }: InputOf<'searchSources'>,
    { access, consistency }: Reader,
  ): Promise<ReplyOf<'searchSources'>> {
    const limitMs = this.config.searchTimeoutMs;
    requireInRange(access, 'read', query.library);
    return this.views.read(consistency, ['objects', 'messages', 'search'], async (db) => {
      const { data: library } = libraryName.safeParse(query.library);
      if (library) await requireLibrary(db, library);
      await sql`SELECT set_config('statement_timeout', ${String(limitMs)}, true)`.rows(db);
      const hits = await selectHits(db, query, access).catch((error: Error & { code?: string }) => {
        if (error.code === INVALID_PATTERN)
          throw new Problem('invalid-request', `"${query.text}" is an ${error.message}`);
        if (error.code === TIMED_OUT)
          throw new Problem(
            'invalid-request',
            `The search was stopped after ${limitMs} ms: give it more literal text, or fewer libraries`,
          );
        throw error;
      });
      const { items, next } = toPage(hits, query.limit, (hit) => [
        hit.library,
        hit.name,
        hit.namespace,
        hit.line,
      ]);
      return {
        items: items.map(({ library, name, type, line, text }) => ({ library, name, type, line, text })),
        next,
      };
    });
  }
}

function selectHits(db: Db, query: Query, access: Access): Promise<Hit[]> {
  const [library, name, namespace, line] = readCursor(query.cursor, ['', '', '', 0]);
  const expression = expressionOf(query);
  const matches = (column: Sql) =>
    query.matchCase ? sql`${column} ~ ${expression}` : sql`${column} ~* ${expression}`;
  // The subquery is a fence: only as many sources are cut into lines as the page needs.
  return sql`
    SELECT library, name, namespace, type, line, left(text, ${MAX_SHOWN_CHARACTERS}) AS text FROM (
      SELECT library, name, namespace, type, key FROM search_entry JOIN search_text USING (key)
      WHERE ${matches(sql`body`)} AND ${libraryMatches(sql`library`, query.library)} AND ${nameMatches(sql`name`, query.name)}
        AND ${readable(access, sql`library`, sql`type`)}
        AND ${query.types ? sql`type = ANY(${query.types})` : sql`true`}
        AND (library, name, namespace) >= (${library}, ${name}, ${namespace})
      ORDER BY library, name, namespace OFFSET 0
    ) candidate, LATERAL (
      SELECT line, text FROM search_text, string_to_table(body, E'\n') WITH ORDINALITY AS numbered (text, line)
      WHERE search_text.key = candidate.key AND ${matches(sql`text`)}
        AND (library, name, namespace, line) > (${library}, ${name}, ${namespace}, ${line}::bigint) OFFSET 0
    ) hit ORDER BY library, name, namespace, line LIMIT ${query.limit + 1}`.rows(db);
}

function expressionOf({ text, pattern }: Query): string {
  if (!pattern) return text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&');
  // Postgres spells a word boundary \y, and takes \b for a backspace.
  return `(?n)${text.replace(/\\./g, (escape) => ({ '\\b': '\\y', '\\B': '\\Y' })[escape] ?? escape)}`;
}
