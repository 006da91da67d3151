import { Injectable } from '@nestjs/common';
import {
  REFERENCE_KINDS,
  type InputOf,
  type ReferenceKind,
  type ReferenceRow,
  type ReplyOf,
} from '@stowage/contracts';
import { sql } from '@stowage/event-store';
import { absoluteLibrary } from '@stowage/natural';
import { readCursor, toPage } from '@stowage/platform';
import { rangeCondition } from '../calls/names';
import type { Reader } from '../freshness/reader';
import type { Scope } from '../scope/scope';
import { ScopedReads } from '../scope/scoped-reads';
import { namedUses, partOf } from '../uses/extract';
import { selectAnalysed, type Analysed, type Part } from './analyses';
import { countWithoutXref } from './coverage';

@Injectable()
export class ReferencesService {
  constructor(private readonly reads: ScopedReads) {}

  references(input: InputOf<'listReferences'>, reader: Reader): Promise<ReplyOf<'listReferences'>> {
    const kinds: readonly ReferenceKind[] = input.query.kinds ?? REFERENCE_KINDS;
    return this.reads.read(reader, input, async (scope) => {
      const { items, next } = await pageOfAnalysed(scope, input.query, kinds.map(partOf));
      const rows = items.flatMap((object) => referencesOf(object).filter(({ kind }) => kinds.includes(kind)));
      return { items: rows, next, objectsWithoutXref: await countWithoutXref(scope) };
    });
  }

  diagnostics(input: InputOf<'listDiagnostics'>, reader: Reader): Promise<ReplyOf<'listDiagnostics'>> {
    return this.reads.read(reader, input, async (scope) => {
      const { items, next } = await pageOfAnalysed(scope, input.query, ['details']);
      return {
        items: items.flatMap(({ name, details }) =>
          details.diagnostics.map((each) => ({ object: name, ...each })),
        ),
        next,
      };
    });
  }
}

async function pageOfAnalysed(
  { db, library }: Scope,
  query: InputOf<'listDiagnostics'>['query'],
  parts: Part[],
) {
  const [after] = readCursor(query.cursor, ['']);
  const condition = sql`library = ${library} AND ${rangeCondition(sql`name`, query.object)} AND name > ${after}`;
  return toPage(await selectAnalysed(db, parts, condition, query.limit + 1), query.limit, ({ name }) => [
    name,
  ]);
}

function referencesOf({
  library: own,
  name: object,
  type: objectType,
  refs,
  variables,
  fields,
}: Analysed): ReferenceRow[] {
  const absolute = (library: string | null | undefined) =>
    library === null ? own : library && absoluteLibrary(library, own);
  const rows: ReferenceRow[] = refs.map((reference) => ({
    object,
    objectType,
    ...reference,
    library: absolute(reference.library),
  }));
  for (const [kind, owners] of [
    ['field', fields],
    ['variable', variables],
  ] as const) {
    const seen = new Set<string>();
    for (const { name, owner, group, usage, lines, library } of namedUses(owners)) {
      for (const line of lines) {
        const isNew = seen.size < seen.add(`${owner} ${group} ${name} ${usage} ${line}`).size;
        if (isNew)
          rows.push({
            object,
            objectType,
            kind,
            target: name,
            owner,
            group,
            usage,
            library: absolute(library),
            line,
          });
      }
    }
  }
  return rows.sort((one, other) => one.line - other.line);
}
