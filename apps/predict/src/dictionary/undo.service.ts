import { Injectable } from '@nestjs/common';
import {
  entryName,
  formatToken,
  IN_DICTIONARY,
  Problem,
  type ChangeSubject,
  type DictionaryKey,
  type DictionaryObject,
  type InputOf,
  type ReplyOf,
  type StowageEvent,
} from '@stowage/contracts';
import { isPersonal } from '@stowage/dictionary';
import {
  changesOf,
  Commands,
  eventsOfSubjects,
  type Caller,
  type Change,
  type Db,
} from '@stowage/event-store';
import { planUndo } from '@stowage/platform';
import { Drafts, PARTITION } from './drafts';

const keyOf = ({ after }: Change) => after.data as DictionaryKey;
const stateOf = (event?: StowageEvent): DictionaryObject | undefined =>
  event?.type === 'stowage.dictionary.saved.v1' ? event.data : undefined;
const subjectOf = (change: Change): ChangeSubject => ({
  library: IN_DICTIONARY,
  type: 'dictionary',
  name: entryName(keyOf(change)),
});

@Injectable()
export class UndoService {
  constructor(
    private readonly commands: Commands,
    private readonly drafts: Drafts,
  ) {}

  async undo({ body }: InputOf<'undoDictionary'>, given: Caller): Promise<ReplyOf<'undoDictionary'>> {
    const caller = { ...given, undoes: body.commandId };
    const command = this.commands.begin(caller, body);
    const { reply: changes, position } = await command.step(async (db, now) => {
      const pending = planUndo(await dictionaryChanges(db, body.commandId), stateOf, subjectOf);
      const decision = await this.drafts.decide(db, now, caller, ({ main }) => {
        for (const change of pending) {
          const before = stateOf(change.before);
          if (before) main.put(before);
          else main.remove(keyOf(change));
        }
      });
      return {
        ...decision,
        reply: pending.map((change) => ({
          ...subjectOf(change),
          effect: stateOf(change.before) ? ('restored' as const) : ('removed' as const),
        })),
      };
    });
    return {
      commandId: command.id,
      changes,
      warnings: [],
      consistencyToken: formatToken({ predict: position }),
    };
  }
}

/** Events from before the dictionary had an undo all share one subject. They still say how an object was. */
async function dictionaryChanges(db: Db, commandId: string): Promise<Change[]> {
  const all = await changesOf(db, commandId);
  if (all.some(({ after }) => after.subject === PARTITION))
    throw new Problem('conflict', 'This command was made by a release whose dictionary had no undo');
  const early = new Map(
    (await eventsOfSubjects(db, [PARTITION])).map((event) => [entryName(event.data as DictionaryKey), event]),
  );
  return all
    .filter((change) => change.after.subject.startsWith(`${PARTITION}/`) && !isPersonal(keyOf(change).type))
    .map((change) => ({ ...change, before: change.before ?? early.get(entryName(keyOf(change))) }));
}
