import { Injectable } from '@nestjs/common';
import {
  Problem,
  type EventBody,
  type SetEntry,
  type SetSummary,
  type StowageEvent,
  type XrefSet,
} from '@stowage/contracts';
import {
  ContentStore,
  deleteAll,
  sqlMigration,
  upsertAll,
  type Db,
  type NewEvent,
} from '@stowage/event-store';
import { EntitySchema } from 'typeorm';

type StoredSet = EventBody<'stowage.set.saved.v1'>['data'];
type SetAddress = EventBody<'stowage.set.purged.v1'>['data'];

export const SetEntity = new EntitySchema<SetAddress & { set: StoredSet }>({
  name: 'xref_set',
  columns: {
    owner: { type: 'text', primary: true },
    library: { type: 'text', primary: true },
    number: { type: 'integer', primary: true },
    set: { type: 'json' },
  },
});

export const setTable = sqlMigration(
  'Sets1797600000041',
  'CREATE TABLE xref_set (owner text, library text, number integer, set json NOT NULL, PRIMARY KEY (owner, library, number))',
);

export async function foldSets(transaction: Db, events: StowageEvent[]): Promise<void> {
  for (const { type, data } of events) {
    if (type === 'stowage.set.saved.v1') await upsertAll(transaction, SetEntity, [{ ...data, set: data }]);
    if (type === 'stowage.set.purged.v1') await deleteAll(transaction, SetEntity, [data]);
  }
}

/** One subject for all of an owner's sets in a library, since they compete for numbers. */
const placeOf = ({ owner, library }: SetAddress) => ({
  subject: `${library}/sets/${owner}`,
  partitionKey: library,
});

export function setPurged({ owner, library, number }: SetAddress): NewEvent {
  const data = { owner, library, number };
  return { type: 'stowage.set.purged.v1', ...placeOf(data), data };
}

/** Reads and writes sets. Their entries are content, as they can be too many for an event. */
@Injectable()
export class SetStore {
  constructor(private readonly contents: ContentStore) {}

  async summaries(db: Db, owner: string, library: string): Promise<SetSummary[]> {
    const rows = await db.find(SetEntity, { where: { owner, library }, order: { number: 'ASC' } });
    return rows.map(({ set }) => summaryOf(set));
  }

  async read(db: Db, address: SetAddress): Promise<XrefSet> {
    const row = await db.findOneBy(SetEntity, address);
    if (!row)
      throw new Problem(
        'not-found',
        `${address.owner} has no set ${address.number} in library ${address.library}`,
      );
    return { ...row.set, entries: await this.contents.getJson<SetEntry[]>(row.set.entries) };
  }

  async saved(set: XrefSet): Promise<NewEvent> {
    return {
      type: 'stowage.set.saved.v1',
      ...placeOf(set),
      data: { ...set, entries: await this.contents.putJson(set.entries) },
    };
  }
}

export function summaryOf({
  owner,
  library,
  number,
  header,
  abstract,
  date,
  count,
  order,
  flag,
}: SetSummary): SetSummary {
  return { owner, library, number, header, abstract, date, count, order, flag };
}
