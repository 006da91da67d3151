import type { ReplyOf } from '@stowage/contracts';
import { joinSql, sql, type Db } from '@stowage/event-store';
import { spellingsOf } from '../calls/names';
import { analysedInBatches, asInJson, mentions, type Analysed } from '../references/analyses';

/** For more names, testing each analysis for each costs more than reading it. */
const FEW_NAMES = 20;

/** What its analysis has looked up, and in upper case. A call counts if it names a map or an adapter, whose fields are read. */
function lookedUpBy({ refs, details }: Analysed): string[] {
  const named = refs.filter(({ kind, targetType }) =>
    kind === 'call' ? targetType === 'M' || targetType === '8' : kind !== 'error',
  );
  return [
    ...new Set(
      [...named.map(({ target }) => target), ...(details.included ?? []).map(({ name }) => name)].map(
        (name) => name.toUpperCase(),
      ),
    ),
  ];
}

/** The objects of a library whose analysis could change with one of these names. Without names, with any. */
export async function includersOf(
  db: Db,
  library: string,
  names?: string[],
): Promise<ReplyOf<'findIncluders'>['items']> {
  const meant = new Map<string, string[]>();
  for (const name of names ?? [])
    for (const spelling of spellingsOf(name.toUpperCase()))
      meant.set(spelling, [...(meant.get(spelling) ?? []), name]);
  // A resource is named in any case, so only names without a period can be looked for as text.
  const isSearchable =
    names &&
    names.length <= FEW_NAMES &&
    names.every((name) => name === name.toUpperCase() && !name.includes('.'));
  const tests = [...meant.keys()].flatMap((name) =>
    (['refs', 'details'] as const).map((part) => mentions(part, `"${asInJson(name)}"`)),
  );
  const condition = sql`library = ${library} AND ${isSearchable ? joinSql(tests, sql`OR`, sql`false`) : sql`true`}`;

  const items: ReplyOf<'findIncluders'>['items'] = [];
  for await (const batch of analysedInBatches(db, ['refs', 'details'], condition)) {
    for (const analysed of batch) {
      const looked = lookedUpBy(analysed);
      const includes = names ? looked.flatMap((name) => meant.get(name) ?? []) : looked;
      if (includes.length > 0) items.push({ name: analysed.name, includes });
    }
  }
  return items;
}
