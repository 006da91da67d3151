import { counted, missingXrefWarning } from '@stowage/contracts';
import { sql, type Db } from '@stowage/event-store';
import { DYNAMIC_TARGET, OBJECT_TYPE_CODES, ownsXrefData } from '@stowage/natural';
import { keptUntilChanged } from '../freshness/library-versions';
import type { Scope } from '../scope/scope';

const TYPES_WITH_XREF = OBJECT_TYPE_CODES.filter(ownsXrefData);

const countsWithoutXref = keptUntilChanged(async (db, library) => {
  // As a join it is planned as a loop over all pairs, until Postgres has statistics of a new library.
  const [counted] = await sql`
    SELECT count(*) FROM object
    WHERE library = ${library} AND type = ANY(${TYPES_WITH_XREF})
      AND ((cataloged ->> 'at') = (SELECT at FROM xref_entry WHERE (library, name) = (object.library, object.name))) IS NOT TRUE`.rows<{
    count: number;
  }>(db);
  return counted!.count;
});

/** How many objects an answer cannot speak for: their XRef data is missing, or that of an earlier cataloging. */
export async function countWithoutXref({ db, library }: Pick<Scope, 'db' | 'library'>): Promise<number> {
  return (await countsWithoutXref(db, [library]))[0]!;
}

/** Why an answer about who refers to something may be incomplete. */
export async function coverageWarnings(db: Db, libraries: string[]): Promise<string[]> {
  const dynamic = await sql`
    SELECT library, count(DISTINCT name) FROM xref_entry JOIN invocation USING (hash)
    WHERE library = ANY(${libraries}) AND target = ${DYNAMIC_TARGET} GROUP BY library`.rows<{
    library: string;
    count: number;
  }>(db);
  const warnings = [];
  const withoutXref = await countsWithoutXref(db, libraries);
  for (const [index, library] of libraries.entries()) {
    const [lacking, calling] = [withoutXref[index]!, dynamic.find((row) => row.library === library)?.count];
    if (lacking > 0) warnings.push(missingXrefWarning(library, lacking));
    if (calling)
      warnings.push(
        `${counted(calling, 'object')} in ${library} with dynamic calls, which may reach any program.`,
      );
  }
  return warnings;
}
