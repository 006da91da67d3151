import { Injectable } from '@nestjs/common';
import {
  Access,
  formatToken,
  isLibraryEvent,
  isObjectEvent,
  Problem,
  verbOf,
  type InputOf,
  type ReplyOf,
  type UndoneChange,
} from '@stowage/contracts';
import { changesOf, Commands, type Caller, type Change } from '@stowage/event-store';
import { lockedProblem, Transport } from '@stowage/platform';
import { firstLocked } from '../libraries/library-events';
import { warningsAbout } from '../storing/effects';
import { decideUndo } from './decide-undo';

@Injectable()
export class UndoService {
  constructor(
    private readonly commands: Commands,
    private readonly transport: Transport,
  ) {}

  async undo({ body }: InputOf<'undoObjects'>, caller: Caller): Promise<ReplyOf<'undoObjects'>> {
    const { access, dryRun } = caller;
    const command = this.commands.begin({ ...caller, undoes: body.commandId }, body);
    const { reply, position } = await command.step(async (db) => {
      const all = await changesOf(db, body.commandId);
      for (const change of all) requireUndoable(change, access);
      const { events, changes, effects, libraries } = await decideUndo(db, all);
      const locked = await firstLocked(db, [
        ...new Set(changes.filter((change) => !isOnlyLock(change, all)).map(({ library }) => library)),
      ]);
      if (locked) throw lockedProblem(locked);
      return { events, readPartitions: libraries, reply: { changes, effects: dryRun ? [effects] : [] } };
    });
    const warnings = (await warningsAbout(this.transport, caller, reply.effects)) ?? [];
    return {
      commandId: command.id,
      changes: reply.changes,
      warnings,
      consistencyToken: formatToken({ objects: position }),
    };
  }
}

function requireUndoable({ before, after }: Change, access: Access): void {
  if (after.type.startsWith('stowage.promotion.')) {
    throw new Problem(
      'conflict',
      `That command belongs to the ${after.subject.replace('/', ' ')}: use "stowage promotion rollback" or "promote"`,
    );
  }
  if (after.type === 'stowage.system-file.removed.v1')
    throw new Problem('conflict', 'That command removed a system file: add the file again');
  for (const event of [before ?? after, after].filter(isObjectEvent))
    access.require('undo', event.data.library, event.data.type);
  if (isLibraryEvent(after)) {
    if (verbOf(after) === 'changed') access.require('configure', after.subject, 'all');
    else access.require('undo', after.subject);
  }
}

/** Locking can be undone, although the library is locked. */
function isOnlyLock({ type, library }: UndoneChange, [first, ...rest]: Change[]): boolean {
  return (
    type === 'library' &&
    rest.length === 0 &&
    first?.after.subject === library &&
    first.after.type === 'stowage.library.changed.v1' &&
    first.after.data.locked === true
  );
}
