import { Injectable } from '@nestjs/common';
import {
  entryName,
  FOREIGN_LIBRARIES,
  keyOfRow,
  Problem,
  type DictionaryKey,
  type DictionaryObject,
} from '@stowage/contracts';
import {
  BUILT_IN,
  Dictionary,
  entriesOf,
  finish,
  isPersonal,
  isSystemProgram,
  pointerOf,
  type ObjectChange,
} from '@stowage/dictionary';
import { Dictionaries, LibraryEntity, type DictionaryPair } from '@stowage/directory';
import { ContentStore, type Caller, type Db, type Decision, type NewEvent } from '@stowage/event-store';
import type { Analysis } from '@stowage/natural';
import { randomUUID } from 'node:crypto';
import { xrefRecorded, xrefRemoved } from '../recording/state';

/** Links join objects, so all changes to the dictionary take turns, and keep their order on Kafka. */
export const PARTITION = 'dictionary';

export const subjectOf = (key: DictionaryKey, area = PARTITION) => `${area}/${entryName(key)}`;

/** Makes events of what a function does to drafts of the dictionary. */
@Injectable()
export class Drafts {
  constructor(
    private readonly dictionaries: Dictionaries,
    private readonly contents: ContentStore,
  ) {}

  /** `work` is synchronous, so that the dictionary stays as it is meanwhile. */
  async decide<Result>(
    db: Db,
    now: string,
    caller: Caller,
    work: (drafts: DictionaryPair) => Result,
  ): Promise<Decision<{ result: Result; changes: ObjectChange[] }>> {
    const libraries = new Set(
      (await db.find(LibraryEntity, { select: { name: true } })).map(({ name }) => name),
    );
    const current = await this.dictionaries.current();
    const main = new Dictionary(current.main);
    const staging = new Dictionary(current.staging, main);
    const result = work({ main, staging });
    const finishing = {
      now,
      user: caller.actor,
      newId: randomUUID,
      isNaturalLibrary: (name: string) => libraries.has(name),
      isUndo: Boolean(caller.undoes),
    };
    const [changes, staged] = [finish(main, finishing), finish(staging, { ...finishing, isStaging: true })];
    if (staged.length > 0) caller.access.require('dictionary');
    for (const { key } of changes) requireRight(caller, key.type);

    const events = [
      ...changes.map((change) => eventOf(change, false)),
      ...staged.map((change) => eventOf(change, true)),
    ];
    for (const { before } of changes)
      if (before && isSystemProgram(before)) events.push(xrefRemoved(systemMember(before)));
    for (const { after } of changes)
      if (after && isSystemProgram(after)) events.push(await this.systemProgramRecorded(after, caller, now));
    return {
      events,
      readPartitions: [PARTITION],
      reply: { result, changes: changes.length > 0 ? changes : staged },
    };
  }

  /** A system program documents bare object code, so the dictionary itself writes its XRef data. */
  private async systemProgramRecorded(
    program: DictionaryObject,
    { actor, terminal }: Caller,
    at: string,
  ): Promise<NewEvent> {
    const member = systemMember(program);
    const analysis: Analysis = {
      entries: [...new Set([member.name, ...entriesOf(program)])],
      references: [],
      diagnostics: [],
    };
    return xrefRecorded({
      ...member,
      type: 'P',
      hash: await this.contents.putJson(analysis),
      language: 'system',
      user: actor,
      terminal,
      at,
    });
  }
}

const systemMember = (program: DictionaryObject) => ({
  library: FOREIGN_LIBRARIES.system,
  name: pointerOf(program).member!,
});

function requireRight({ access }: Caller, type: string): void {
  if (isPersonal(type)) return;
  const isSetting = type === 'DEF' || BUILT_IN[type]?.role === 'administration';
  if (isSetting && !access.allows('admin'))
    throw new Problem(
      'forbidden',
      'Only an administrator changes the types, models and defaults of the dictionary',
    );
  access.require('dictionary');
}

function eventOf({ key, after }: ObjectChange, isStaged: boolean): NewEvent {
  const place = { subject: subjectOf(key, isStaged ? 'staging' : PARTITION), partitionKey: PARTITION };
  return after
    ? {
        ...place,
        type: isStaged ? 'stowage.dictionary.staged.v1' : 'stowage.dictionary.saved.v1',
        data: after,
      }
    : {
        ...place,
        type: isStaged ? 'stowage.dictionary.unstaged.v1' : 'stowage.dictionary.purged.v1',
        data: keyOfRow(key),
      };
}
