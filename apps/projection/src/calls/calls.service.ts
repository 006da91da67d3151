import { Injectable } from '@nestjs/common';
import type { CallListing, InputOf, Page, Program, ReplyOf } from '@stowage/contracts';
import type { Reader } from '../freshness/reader';
import { countWithoutXref } from '../references/coverage';
import { shownLibraries } from '../scope/hidden';
import { ScopedReads } from '../scope/scoped-reads';
import { outsideCallers } from './all-callers';
import { CallGraph, idOf } from './call-graph';
import { edgeFilter } from './filter';
import { startingObjects } from './starting-objects';
import { countsOf, levelsOf } from './summaries';
import { directRows, loadLevels, treeRows, type Walk } from './trees';

type Listed<Shown> = Page<Shown & Omit<CallListing, 'rows'>> & { objectsWithoutXref: number };

@Injectable()
export class CallsService {
  constructor(private readonly reads: ScopedReads) {}

  calls(input: InputOf<'listCalls'>, reader: Reader): Promise<ReplyOf<'listCalls'>> {
    return this.list(
      reader,
      input,
      0,
      (walk, start) => ({ rows: directRows(walk, start) }),
      ({ rows }) => rows.length,
    );
  }

  counts(input: InputOf<'listCallCounts'>, reader: Reader): Promise<ReplyOf<'listCallCounts'>> {
    return this.list(reader, input, 0, countsOf, ({ total }) => total);
  }

  trees(input: InputOf<'listCallTrees'>, reader: Reader): Promise<ReplyOf<'listCallTrees'>> {
    const { depth } = input.query;
    return this.list(
      reader,
      input,
      depth,
      (walk, start) => ({ rows: treeRows(walk, start, depth) }),
      ({ rows }) => rows.length,
    );
  }

  levels(input: InputOf<'listCallLevels'>, reader: Reader): Promise<ReplyOf<'listCallLevels'>> {
    const { depth } = input.query;
    return this.list(
      reader,
      input,
      depth,
      (walk, start) => ({ levels: levelsOf(walk, start, depth) }),
      ({ levels }) => levels.length,
    );
  }

  private list<Shown>(
    reader: Reader,
    input: InputOf<'listCalls'>,
    depth: number,
    show: (walk: Walk, start: Program) => Shown,
    sizeOf: (shown: Shown) => number,
  ): Promise<Listed<Shown>> {
    const { query } = input;
    const passes = edgeFilter(query);
    return this.reads.read(reader, input, async (scope) => {
      const { items: starts, next } = await startingObjects(scope, query);
      const walk = { graph: new CallGraph(scope, query.direction), library: scope.library, passes };
      await walk.graph.load(starts);
      await loadLevels(walk, starts, depth);
      const outside = await outsideCallers(scope, query.direction === 'referenced' ? starts : []);
      const items = starts.flatMap((start) => {
        const [shown, others] = [show(walk, start), outside.get(idOf(start))];
        return sizeOf(shown) > 0 || others
          ? [{ start, ...shown, otherLibraries: others && shownLibraries(scope.access, others) }]
          : [];
      });
      return { items, next, objectsWithoutXref: await countWithoutXref(scope) };
    });
  }
}
