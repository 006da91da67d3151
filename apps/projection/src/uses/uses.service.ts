import { Injectable } from '@nestjs/common';
import { HIDDEN, itemKey, type InputOf, type ReplyOf, type UseCount } from '@stowage/contracts';
import type { Reader } from '../freshness/reader';
import { countWithoutXref } from '../references/coverage';
import { mayReadXref } from '../scope/hidden';
import { ScopedReads } from '../scope/scoped-reads';
import { refuseUnsuitable } from './filter';
import { selectUses } from './select-uses';

@Injectable()
export class UsesService {
  constructor(private readonly reads: ScopedReads) {}

  list(input: InputOf<'listUses'>, reader: Reader): Promise<ReplyOf<'listUses'>> {
    const { query } = input;
    refuseUnsuitable(query);
    return this.reads.read(reader, input, async (scope) => {
      const { items, next } = await selectUses(scope, query.direction, query, query);
      const shown = items.map((use) =>
        mayReadXref(scope.access, use.library)
          ? use
          : { ...use, library: HIDDEN, object: HIDDEN, objectType: '?', lines: [] },
      );
      return { items: shown, next, objectsWithoutXref: await countWithoutXref(scope) };
    });
  }

  count(input: InputOf<'countUses'>, reader: Reader): Promise<ReplyOf<'countUses'>> {
    refuseUnsuitable(input.query);
    return this.reads.read(reader, input, async (scope) => {
      const counts = new Map<string, UseCount>();
      for (const row of (await selectUses(scope, 'referenced', input.query)).items) {
        if (row.possible) continue;
        const { kind, name, type, owner, group, label, foundIn } = row;
        const count = counts.get(itemKey(row)) ?? {
          kind,
          name,
          type,
          owner,
          group,
          label,
          foundIn,
          programs: 0,
        };
        counts.set(itemKey(row), { ...count, programs: count.programs + 1 });
      }
      return { items: [...counts.values()], objectsWithoutXref: await countWithoutXref(scope) };
    });
  }
}
