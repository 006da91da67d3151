import { Injectable } from '@nestjs/common';
import {
  formatToken,
  messageName,
  Problem,
  verbOf,
  type ChangeSubject,
  type EventType,
  type InputOf,
  type Message,
  type ReplyOf,
  type StowageEvent,
  type UndoneChange,
} from '@stowage/contracts';
import { changesOf, Commands, type Caller, type Change, type Db, type NewEvent } from '@stowage/event-store';
import { ENGLISH } from '@stowage/natural';
import { lockedProblem, planUndo, Transport } from '@stowage/platform';
import { firstLocked, orphanWarnings } from '../range/other-services';
import { holdsSystemMessages } from '../range/system-rules';
import { eventOf } from '../range/verdict';
import { MessageEntity, messageFileEvent, messageSubject } from '../state/messages';

type Undoable = StowageEvent<Extract<EventType, `stowage.message${string}`>>;

const dataOf = (event?: StowageEvent) =>
  event && !['deleted', 'removed'].includes(verbOf(event)) ? (event as Undoable).data : undefined;

function subjectOf({ after }: Change): ChangeSubject {
  const { data } = after as Undoable;
  return 'number' in data
    ? { library: data.library, type: 'message', name: messageName(data) }
    : { library: data.library, type: 'message-file', name: String(data.language) };
}

function restore({ before, current }: Change): NewEvent {
  const [wanted, present] = [dataOf(before), dataOf(current)];
  const either = (wanted ?? present)!;
  if ('file' in either) return messageFileEvent(wanted ? 'imported' : 'removed', either);
  return eventOf({ before: present as Message | undefined, after: wanted as Message | undefined });
}

@Injectable()
export class UndoService {
  constructor(
    private readonly commands: Commands,
    private readonly transport: Transport,
  ) {}

  async undo({ body }: InputOf<'undoMessages'>, caller: Caller): Promise<ReplyOf<'undoMessages'>> {
    const command = this.commands.begin({ ...caller, undoes: body.commandId }, body);
    const { reply, position } = await command.optimisticStep(async (db) => {
      const all = (await changesOf(db, body.commandId)).filter(({ after }) =>
        after.type.startsWith('stowage.message'),
      );
      const libraries = [...new Set(all.map((change) => subjectOf(change).library))];
      for (const library of libraries) caller.access.require('undo', library, 'message');
      const locked = await firstLocked(this.transport, libraries);
      if (locked) throw lockedProblem(locked);

      const pending = planUndo(all, dataOf, subjectOf);
      const events = pending.map(restore);
      await refuseStrandedTranslations(db, events);
      const changes = pending.map((change): UndoneChange => ({
        ...subjectOf(change),
        effect: dataOf(change.before) ? 'restored' : 'removed',
      }));
      const removed = events.flatMap(({ type, data }) =>
        type === 'stowage.message.deleted.v1' && caller.dryRun ? data : [],
      );
      return { events, readPartitions: libraries, reply: { changes, removed } };
    });
    const warnings = await orphanWarnings(this.transport, caller, reply.removed);
    return {
      commandId: command.id,
      changes: reply.changes,
      warnings,
      consistencyToken: formatToken({ messages: position }),
    };
  }
}

/** A system message's English text may go only with its translations. */
async function refuseStrandedTranslations(db: Db, events: NewEvent[]): Promise<void> {
  const deleted = events.flatMap(({ type, data }) =>
    type === 'stowage.message.deleted.v1' && holdsSystemMessages(data.library) ? data : [],
  );
  const gone = new Set(deleted.map(messageSubject));
  for (const library of new Set(deleted.map((each) => each.library))) {
    const stranded = (await db.findBy(MessageEntity, { library })).find(
      (row) => !gone.has(messageSubject(row)) && gone.has(messageSubject({ ...row, language: ENGLISH })),
    );
    if (stranded)
      throw new Problem(
        'conflict',
        `Nothing was undone, as system message ${stranded.number} has since been translated`,
      );
  }
}
