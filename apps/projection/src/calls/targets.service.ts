import { Injectable } from '@nestjs/common';
import { Problem, RUNTIME_STRUCTURE, type InputOf, type Program, type ReplyOf } from '@stowage/contracts';
import { sql } from '@stowage/event-store';
import { INCLUDED_TYPES, VIA_METHODS, type IncludeKind } from '@stowage/natural';
import type { Reader } from '../freshness/reader';
import { ScopedReads } from '../scope/scoped-reads';
import { resolveAll } from './resolver';

@Injectable()
export class TargetsService {
  constructor(private readonly reads: ScopedReads) {}

  targets(
    { params, query: { kind, via, name } }: InputOf<'listTargets'>,
    reader: Reader,
  ): Promise<ReplyOf<'listTargets'>> {
    if ((kind === 'call') !== (via !== undefined))
      throw new Problem('invalid-request', 'query.via: goes with the kind "call", which needs it');
    const target = name.toUpperCase();
    return this.reads.read(reader, { params, query: { structure: RUNTIME_STRUCTURE } }, async (scope) => {
      const { db, library, order: searched } = scope;
      if (via) {
        const caller = { library, name: '', type: 'P' };
        const [found] = await resolveAll(scope, [
          { caller, target, via, possible: false, targetType: VIA_METHODS[via].targetType ?? '?', lines: [] },
        ]);
        return { items: found!.filter((each) => each.library !== null), searched };
      }
      const items = await sql`
        SELECT library, name, type FROM object
        WHERE library = ANY(${searched}) AND type = ANY(${INCLUDED_TYPES[kind === 'view' ? 'ddm' : (kind as IncludeKind)]})
          AND ${kind === 'resource' ? sql`upper(name)` : sql`name`} = ${target}
        ORDER BY array_position(${searched}::text[], library::text COLLATE "default") LIMIT 1`.rows<Program>(
        db,
      );
      return { items, searched };
    });
  }
}
