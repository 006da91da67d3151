import { Injectable } from '@nestjs/common';
import {
  byObjectThenItem,
  useKind,
  type InputOf,
  type Page,
  type ProgramReport,
  type ProgramSummary,
  type ReplyOf,
} from '@stowage/contracts';
import { findDocumentation } from '@stowage/directory';
import { sql } from '@stowage/event-store';
import { CallGraph } from '../calls/call-graph';
import { directRows } from '../calls/trees';
import type { Reader } from '../freshness/reader';
import { selectAnalysed } from '../references/analyses';
import { countWithoutXref } from '../references/coverage';
import type { Scope } from '../scope/scope';
import { ScopedReads } from '../scope/scoped-reads';
import { usesOf } from '../uses/extract';
import { selectSummaries } from './summaries';

@Injectable()
export class ReportsService {
  constructor(private readonly reads: ScopedReads) {}

  summaries(input: InputOf<'listProgramSummaries'>, reader: Reader): Promise<Page<ProgramSummary>> {
    return this.reads.read(reader, input, (scope) => selectSummaries(scope, input.query));
  }

  reports(input: InputOf<'listProgramReports'>, reader: Reader): Promise<ReplyOf<'listProgramReports'>> {
    return this.reads.read(reader, input, async (scope) => {
      const { items, next } = await selectSummaries(scope, input.query);
      return {
        items: await reportsOf(scope, items),
        next,
        objectsWithoutXref: await countWithoutXref(scope),
      };
    });
  }
}

async function reportsOf(scope: Scope, summaries: ProgramSummary[]): Promise<ProgramReport[]> {
  const { db, library } = scope;
  const names = summaries.map(({ name }) => name);
  const programs = summaries.map(({ name, type }) => ({ library, name, type }));
  const documentation = await findDocumentation(db, library, names);
  const analysed = await selectAnalysed(
    db,
    ['refs', 'variables', 'fields', 'details'],
    sql`library = ${library} AND name = ANY(${names})`,
  );
  const byName = new Map(analysed.map((object) => [object.name, object]));
  const [down, up] = [new CallGraph(scope, 'using'), new CallGraph(scope, 'referenced')];
  await down.load(programs);
  await up.load(programs);

  return summaries.map((summary, index) => {
    const object = byName.get(summary.name);
    const rowsIn = (graph: CallGraph) => directRows({ graph, library, passes: () => true }, programs[index]!);
    return {
      ...summary,
      documentation: documentation.get(summary.name),
      targets: rowsIn(down),
      callers: rowsIn(up),
      entries: object?.details.entries ?? [],
      interfaces: object?.details.interfaces ?? [],
      uses: object ? useKind.options.flatMap((kind) => usesOf(object, kind).sort(byObjectThenItem)) : [],
    };
  });
}
