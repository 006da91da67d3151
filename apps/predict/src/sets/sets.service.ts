import { Injectable } from '@nestjs/common';
import {
  libraryName,
  Problem,
  type InputOf,
  type ReplyOf,
  type SetEntry,
  type SetSummary,
  type XrefSet,
} from '@stowage/contracts';
import { Commands, Database, type Caller, type Db, type Decision, type NewEvent } from '@stowage/event-store';
import { combine, filled, freeNumber } from './operations';
import { SetEntity, setPurged, SetStore, summaryOf } from './state';

interface NewSet {
  owner: string;
  library: string;
  header: string;
  entries: SetEntry[];
}

const ownerOf = ({ actor }: Caller) => actor.toUpperCase();

@Injectable()
export class SetsService {
  constructor(
    private readonly database: Database,
    private readonly commands: Commands,
    private readonly sets: SetStore,
  ) {}

  async list({ params }: InputOf<'listSets'>, caller: Caller): Promise<ReplyOf<'listSets'>> {
    return { items: await this.sets.summaries(this.database.pool, ownerOf(caller), params.library) };
  }

  get({ params, query }: InputOf<'getSet'>, caller: Caller): Promise<XrefSet> {
    if (query.owner && query.owner !== ownerOf(caller)) caller.access.require('read', params.library, 'all');
    return this.sets.read(this.database.pool, { ...params, owner: query.owner ?? ownerOf(caller) });
  }

  create(input: InputOf<'createSets'>, caller: Caller): Promise<ReplyOf<'createSets'>> {
    for (const { library } of input.body.sets)
      caller.access.require('read', libraryName.safeParse(library).data);
    return this.run(caller, input, (db, date) =>
      this.creation(
        db,
        date,
        input.body.sets.map((set) => ({ ...set, owner: ownerOf(caller) })),
      ),
    );
  }

  combine(input: InputOf<'combineSets'>, caller: Caller): Promise<ReplyOf<'combineSets'>> {
    const place = { ...input.params, owner: ownerOf(caller) };
    return this.run(caller, input, async (db, date) => {
      const operands = [];
      for (const number of input.body.numbers) operands.push(await this.sets.read(db, { ...place, number }));
      return this.creation(db, date, [{ ...place, ...combine(input.body.operation, operands) }]);
    });
  }

  change(input: InputOf<'changeSet'>, caller: Caller): Promise<SetSummary> {
    const address = { ...input.params, owner: ownerOf(caller) };
    return this.run(caller, input, async (db) => {
      const { flag, entries, ...changed } = { ...(await this.sets.read(db, address)), ...input.body };
      const set = filled({ ...changed, flag: flag ?? undefined }, entries);
      const isRenumbered = set.number !== address.number;
      if (isRenumbered && (await db.existsBy(SetEntity, { ...address, number: set.number }))) {
        throw new Problem('conflict', `Set number ${set.number} is in use`);
      }
      return {
        events: [...(isRenumbered ? [setPurged(address)] : []), await this.sets.saved(set)],
        reply: summaryOf(set),
      };
    });
  }

  send(input: InputOf<'sendSet'>, caller: Caller): Promise<SetSummary> {
    const { to, names, move, comment } = input.body;
    return this.run(caller, input, async (db, date) => {
      const set = await this.sets.read(db, { ...input.params, owner: ownerOf(caller) });
      if (to.toUpperCase() === set.owner)
        throw new Problem('invalid-request', 'body.to: a set is sent to another user');
      const held = new Set(set.entries.map(({ name }) => name));
      const unknown = names?.find((name) => !held.has(name));
      if (unknown) throw new Problem('not-found', `Set ${set.number} has no entry ${unknown}`);

      const chosen = names ? new Set(names) : held;
      const entries = set.entries
        .filter(({ name }) => chosen.has(name))
        .map((entry) => ({ ...entry, comment: comment ?? entry.comment }));
      const sent = {
        owner: to.toUpperCase(),
        library: set.library,
        header: `${set.owner} --> ${set.header}`,
        entries,
      };
      const { events, reply } = await this.creation(db, date, [sent]);
      const rest = filled(
        set,
        set.entries.filter(({ name }) => !chosen.has(name)),
      );
      if (move) events.push(rest.count > 0 ? await this.sets.saved(rest) : setPurged(set));
      return { events, reply: reply.items[0]! };
    });
  }

  purge(input: InputOf<'purgeSet'>, caller: Caller): Promise<SetSummary> {
    return this.run(caller, input, async (db) => {
      const set = await this.sets.read(db, { ...input.params, owner: ownerOf(caller) });
      return { events: [setPurged(set)], reply: summaryOf(set) };
    });
  }

  private async creation(db: Db, date: string, wanted: NewSet[]): Promise<Decision<{ items: SetSummary[] }>> {
    const [events, items]: [NewEvent[], SetSummary[]] = [[], []];
    for (const { entries, ...given } of wanted.filter(({ entries }) => entries.length > 0)) {
      const { owner, library } = given;
      const existing = [
        ...(await this.sets.summaries(db, owner, library)),
        ...items.filter((set) => set.library === library),
      ];
      const number = freeNumber(
        existing.map((set) => set.number),
        owner,
        library,
      );
      const set = filled({ ...given, number, date, abstract: [], order: 'name' }, entries);
      events.push(await this.sets.saved(set));
      items.push(summaryOf(set));
    }
    return { events, reply: { items } };
  }

  private async run<Reply>(
    caller: Caller,
    request: unknown,
    decide: (db: Db, now: string) => Promise<Decision<Reply>>,
  ) {
    return (await this.commands.begin(caller, request).step(decide)).reply;
  }
}
