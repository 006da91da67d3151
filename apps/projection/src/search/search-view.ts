import { Injectable } from '@nestjs/common';
import { isObjectEvent, type SourceFile, type StowageEvent } from '@stowage/contracts';
import { keyOf, type ObjectKey } from '@stowage/directory';
import {
  Database,
  deleteAll,
  insertAll,
  mapInSlices,
  sql,
  sqlMigration,
  upsertAll,
  type Batch,
  type Db,
  type EventHandler,
} from '@stowage/event-store';
import { decodeText } from '@stowage/formats';
import { sourceLines, type ObjectType } from '@stowage/natural';
import { Transport } from '@stowage/platform';
import { EntitySchema } from 'typeorm';
import { DeferredViews } from '../freshness/deferred-views';

/** Which text an object has: that of its saved source, or else of the cataloged one. */
export const SearchEntryEntity = new EntitySchema<ObjectKey & { type: ObjectType; key: string }>({
  name: 'search_entry',
  columns: {
    library: { type: 'text', primary: true },
    name: { type: 'text', primary: true },
    namespace: { type: 'text', primary: true },
    type: { type: 'text' },
    key: { type: 'text' },
  },
});

export const SearchTextEntity = new EntitySchema<{ key: string; body: string }>({
  name: 'search_text',
  columns: { key: { type: 'text', primary: true }, body: { type: 'text' } },
});

export const searchTables = sqlMigration(
  'Search1797600000052',
  `
  CREATE TABLE search_entry (
    library text COLLATE "C",
    name text COLLATE "C",
    namespace text COLLATE "C",
    type text NOT NULL,
    key text COLLATE "C" NOT NULL,
    PRIMARY KEY (library, name, namespace)
  );
  CREATE INDEX ON search_entry (key);
  -- ICU folds the case of every script, whatever the database's own locale is.
  CREATE TABLE search_text (key text COLLATE "C" PRIMARY KEY, body text COLLATE "und-x-icu" NOT NULL);
  -- Outside the views' schema, so that dropping one generation of them leaves the next its index.
  CREATE SCHEMA IF NOT EXISTS stowage_extensions;
  CREATE EXTENSION IF NOT EXISTS pg_trgm SCHEMA stowage_extensions;
  DO $$ BEGIN
    EXECUTE format('CREATE INDEX ON search_text USING gin (body %s.gin_trgm_ops)',
      (SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pg_trgm'));
  END $$;
  `,
);

type Entry = ObjectKey & { type: ObjectType; key: string };

interface Indexing {
  entries: Entry[];
  /** Those that are not indexed yet. */
  texts: { key: string; body: string }[];
}

/** Indexes each distinct source once. */
@Injectable()
export class SearchView implements EventHandler<Indexing> {
  constructor(
    private readonly database: Database,
    private readonly deferred: DeferredViews,
    private readonly transport: Transport,
  ) {}

  async prepare(events: StowageEvent[]): Promise<Indexing> {
    const latest = new Map(
      events
        .filter(isObjectEvent)
        .filter(({ data }) => data.type !== '9')
        .map(({ subject, data }) => [subject, data]),
    );
    const sources = new Map<string, SourceFile>();
    const entries = [...latest.values()].map((object) => {
      const source = object.saved ?? object.cataloged?.source;
      const key = source ? `${source.hash} ${source.encoding}` : '';
      if (source) sources.set(key, source);
      return { ...keyOf(object), type: object.type, key };
    });

    const unknown = await sql`
      SELECT key FROM unnest(${[...sources.keys()]}::text[]) AS wanted (key)
      WHERE NOT EXISTS (SELECT FROM search_text WHERE search_text.key = wanted.key)`.rows<{ key: string }>(
      this.database.pool,
    );
    const contents = await this.transport.contentsOf(
      'objects',
      unknown.map(({ key }) => sources.get(key)!.hash),
    );
    const texts = await mapInSlices(unknown, ({ key }) => {
      const { hash, encoding } = sources.get(key)!;
      return { key, body: sourceLines(decodeText(contents.get(hash)!, encoding!)).join('\n') };
    });
    return { entries, texts };
  }

  async handle(_: StowageEvent[], transaction: Db, __: Batch, { entries, texts }: Indexing): Promise<void> {
    await insertAll(transaction, SearchTextEntity, texts);
    await upsertAll(
      transaction,
      SearchEntryEntity,
      entries.filter(({ key }) => key),
    );
    await deleteAll(
      transaction,
      SearchEntryEntity,
      entries.filter(({ key }) => !key),
    );
  }

  /** Indexing takes about as long as all the rest of an import. */
  awaitTurn(stopping: AbortSignal): Promise<void> {
    return this.deferred.awaitTurn('search', stopping);
  }
}
