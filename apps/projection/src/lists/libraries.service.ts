import { Injectable } from '@nestjs/common';
import type { InputOf, LibrarySummary, Page } from '@stowage/contracts';
import { requireInRange } from '@stowage/directory';
import { readCursor, toPage } from '@stowage/platform';
import type { Reader } from '../freshness/reader';
import { listViews, Views } from '../freshness/views';
import { requireLibrary, selectLibraries } from './libraries';

@Injectable()
export class LibrariesService {
  constructor(private readonly views: Views) {}

  list({ query }: InputOf<'listLibraries'>, { access, consistency }: Reader): Promise<Page<LibrarySummary>> {
    requireInRange(access, 'read', query.name);
    const [after] = readCursor<[string]>(query.cursor, ['']);
    return this.views.read(consistency, listViews(query.asOf), async (db) =>
      toPage(
        await selectLibraries(db, access, query.name, after, query.limit + 1, query.asOf),
        query.limit,
        ({ name }) => [name],
      ),
    );
  }

  get({ params }: InputOf<'getLibrary'>, { access, consistency }: Reader): Promise<LibrarySummary> {
    return this.views.read(consistency, ['objects', 'messages'], async (db) => {
      await requireLibrary(db, params.library);
      const [library] = await selectLibraries(db, access, params.library, '', 1);
      return library!;
    });
  }
}
