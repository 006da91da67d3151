import { Injectable } from '@nestjs/common';
import { Access, type InputOf, type ReplyOf } from '@stowage/contracts';
import { findObjects, keyOf, objectSubject } from '@stowage/directory';
import { sql } from '@stowage/event-store';
import { DYNAMIC_TARGET } from '@stowage/natural';
import { ServiceConfig } from '@stowage/platform';
import { Views } from '../freshness/views';
import { selectAnalysed } from '../references/analyses';
import type { Place } from '../scope/scope';
import { includersOf } from './includers';
import { needsOf } from './needs';
import { orphanWarnings } from './orphans';
import { Providers } from './providers';

/** What would follow from a change, for the services that are about to make it. */
@Injectable()
export class ConsequencesService {
  constructor(
    private readonly views: Views,
    private readonly config: ServiceConfig,
  ) {}

  orphans({ body }: InputOf<'findOrphans'>, access: Access): Promise<ReplyOf<'findOrphans'>> {
    return this.read(async (place) => ({ warnings: await orphanWarnings({ ...place, access }, body) }));
  }

  needs({ params: { library }, body }: InputOf<'readNeeds'>): Promise<ReplyOf<'readNeeds'>> {
    return this.read(async ({ db }) => {
      const analysed = await selectAnalysed(
        db,
        ['refs', 'details'],
        sql`library = ${library} AND name = ANY(${body.names})`,
      );
      const keys = analysed.map(({ name }) => keyOf({ library, name, type: 'P' }));
      const objects = await findObjects(db, keys);
      const items = analysed.map(({ name, refs, details }, index) => ({
        name,
        version: objects.get(objectSubject(keys[index]!))?.version ?? 0,
        needs: needsOf(refs),
        externalName: details.externalName,
        callsDynamically: refs.some(({ kind, target }) => kind === 'call' && target === DYNAMIC_TARGET),
      }));
      return { items };
    });
  }

  hashes({ params, body }: InputOf<'readXrefHashes'>): Promise<ReplyOf<'readXrefHashes'>> {
    return this.read(async ({ db }) => ({
      items:
        await sql`SELECT name, at, hash FROM xref_entry WHERE library = ${params.library} AND name = ANY(${body.names})`.rows(
          db,
        ),
    }));
  }

  unmet({ body: { order, added, needs } }: InputOf<'findUnmet'>): Promise<ReplyOf<'findUnmet'>> {
    return this.read(async (place) => {
      const providers = (await Providers.of(place, order)).after([], added);
      return { items: needs.filter((need) => !providers.find(order, need)) };
    });
  }

  includers({ params, body }: InputOf<'findIncluders'>): Promise<ReplyOf<'findIncluders'>> {
    return this.read(async ({ db }) => ({ items: await includersOf(db, params.library, body.names) }));
  }

  private read<Result>(answer: (place: Place) => Promise<Result>): Promise<Result> {
    const { languagePosition } = this.config;
    return this.views.read({}, ['objects', 'messages', 'xref'], (db) =>
      answer({ db, languagePosition, access: Access.FULL }),
    );
  }
}
