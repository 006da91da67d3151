import { Injectable } from '@nestjs/common';
import {
  IN_DICTIONARY,
  isRunning,
  mergeTokens,
  Problem,
  unlessNotFound,
  type InputOf,
  type ReplyOf,
} from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { splitLibrary, SYSTEM_LIBRARY } from '@stowage/natural';
import { Transport } from '@stowage/platform';
import { Contexts } from '../direct/context';

@Injectable()
export class UndoService {
  constructor(
    private readonly contexts: Contexts,
    private readonly transport: Transport,
  ) {}

  async undo({ body }: InputOf<'undo'>, caller: Caller): Promise<ReplyOf<'undo'>> {
    if (caller.idempotencyKey && !body.commandId) {
      throw new Problem(
        'invalid-request',
        'body.commandId: is needed with an Idempotency-Key, as a retry would find another last command',
      );
    }
    const base = this.contexts.of({ ...caller, consistency: 'latest' }, SYSTEM_LIBRARY);
    const { wasUndone, ...undone } = await base.projection.call('findCommand', {
      query: { ...body, user: caller.actor },
    });
    const libraries = undone.libraries.filter((library) => library !== IN_DICTIONARY);
    const isInDictionary = libraries.length < undone.libraries.length;
    for (const library of libraries) caller.access.requireFile(splitLibrary(library).file);
    if (!libraries.every((library) => caller.access.allows('undo', library))) {
      throw new Problem('forbidden', 'You lack the right "undo" in a library that the command changed');
    }
    await this.refuseRunningJob(undone.commandId);

    const run = async (dryRun: boolean) => {
      const { objects, messages, predict, once } = base.with({
        dryRun,
        commandText: `undo ${undone.command}`,
      });
      const request = { body: { commandId: undone.commandId } };
      return [
        await objects.call('undoObjects', request, once('objects')),
        await messages.call('undoMessages', request, once('messages')),
        ...(isInDictionary ? [await predict.call('undoDictionary', request, once('predict'))] : []),
      ];
    };
    // An import lies in two logs. Both are checked before either changes; if the second still fails, undoing again finishes it.
    const checked = await run(true);
    if (checked.every(({ changes }) => changes.length === 0)) {
      throw new Problem(
        'conflict',
        `There is nothing to undo: all that command ${undone.commandId} changed is as it was before${wasUndone ? ', since an undo' : ''}. "stowage history --commands" names earlier ones`,
      );
    }
    const parts = caller.dryRun ? checked : await run(false);
    return {
      commandId: (parts.find(({ changes }) => changes.length > 0) ?? parts[0]!).commandId,
      undone,
      changes: parts.flatMap(({ changes }) => changes),
      warnings: checked.flatMap(({ warnings }) => warnings),
      consistencyToken: mergeTokens(parts.map(({ consistencyToken }) => consistencyToken)),
    };
  }

  private async refuseRunningJob(id: string): Promise<void> {
    const [transfer, params] = [this.transport.client('transfer'), { id }];
    const job =
      (await transfer.call('getImport', { params }).catch(unlessNotFound)) ??
      (await transfer.call('getTransfer', { params }).catch(unlessNotFound));
    if (job && isRunning(job)) throw new Problem('conflict', `Job ${id} is still running`);
  }
}
