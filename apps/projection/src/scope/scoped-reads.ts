import { Injectable } from '@nestjs/common';
import { NO_STRUCTURE, Problem } from '@stowage/contracts';
import { ObjectEntity } from '@stowage/directory';
import { ServiceConfig } from '@stowage/platform';
import type { Reader } from '../freshness/reader';
import { Views } from '../freshness/views';
import { XrefEntryEntity } from '../references/xref-tables';
import { mayReadXref } from './hidden';
import { scopeOf, type Scope } from './scope';

/** Reads cross-reference views for one library and structure. */
@Injectable()
export class ScopedReads {
  constructor(
    private readonly views: Views,
    private readonly config: ServiceConfig,
  ) {}

  read<Result>(
    { access, consistency }: Reader,
    { params, query }: { params: { library: string }; query: object },
    answer: (scope: Scope) => Promise<Result>,
  ): Promise<Result> {
    const { languagePosition } = this.config;
    const { structure } = query as { structure?: string };
    return this.views.read(consistency, ['objects', 'messages', 'xref', 'predict'], async (db) => {
      const scope = await scopeOf({ db, languagePosition, access }, params.library, structure);
      await requireReadable(scope);
      return answer(scope);
    });
  }
}

/** An answer that left out a library or a type would pass for complete, so the question is refused. */
async function requireReadable({ db, library, order, access }: Scope): Promise<void> {
  for (const each of order.filter((name) => !mayReadXref(access, name))) {
    const holdsSomething =
      (await db.existsBy(ObjectEntity, { library: each })) ||
      (await db.existsBy(XrefEntryEntity, { library: each }));
    if (each === library) access.require('read', each, 'all');
    if (!holdsSomething) continue;
    throw new Problem(
      'forbidden',
      `The answer rests on library ${each}, in which you lack the right "read" for all types. Ask with the structure ${NO_STRUCTURE}`,
    );
  }
}
