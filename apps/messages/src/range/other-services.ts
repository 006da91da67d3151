import type { Caller } from '@stowage/event-store';
import { onBehalfOf, Transport } from '@stowage/platform';
import type { MessageKey } from '../state/messages';
import type {} from './verdict';

export async function firstLocked(transport: Transport, libraries: string[]): Promise<string | undefined> {
  for (const library of new Set(libraries)) {
    if ((await transport.client('objects').call('readLibraryState', { params: { library } })).locked)
      return library;
  }
  return undefined;
}

/** For a dry run: the programs that would lose a text. */
export async function orphanWarnings(
  transport: Transport,
  caller: Caller,
  removed: MessageKey[],
): Promise<string[]> {
  if (!caller.dryRun || removed.length === 0) return [];
  const removedMessages = removed.map(({ library, number, language }) => ({ library, number, language }));
  const projection = transport.client('projection', onBehalfOf(caller));
  return (await projection.call('findOrphans', { body: { removed: [], added: [], removedMessages } }))
    .warnings;
}
