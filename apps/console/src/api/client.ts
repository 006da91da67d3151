import { StowageClient } from '@stowage/client';
import { CONSISTENCY_HEADER, DRY_RUN_HEADER, FILE_KEYS_HEADER, TERMINAL_HEADER } from '@stowage/contracts';
import { currentToken } from '../sign-in/session';
import { Store } from './store';

export const stoppedLibraries = new Store<string[]>([]);

/** Kept only until the page is left. */
export const fileKeys = new Map<string, string>();

export function api({ dryRun = false } = {}): StowageClient {
  return new StowageClient({
    url: location.origin,
    token: currentToken() ?? '',
    retryMs: 3000,
    headers: {
      [CONSISTENCY_HEADER]: 'latest',
      [TERMINAL_HEADER]: 'CONSOLE',
      ...(dryRun && { [DRY_RUN_HEADER]: 'true' }),
      ...(fileKeys.size > 0 && { [FILE_KEYS_HEADER]: [...fileKeys].map((pair) => pair.join('=')).join() }),
    },
    onStopped: (libraries) => stoppedLibraries.set(libraries),
  });
}
