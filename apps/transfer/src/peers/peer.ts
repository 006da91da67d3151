import { StowageClient } from '@stowage/client';
import { DRY_RUN_HEADER, Problem } from '@stowage/contracts';
import { ServiceConfig } from '@stowage/platform';

/** A paired installation. Its address comes from the settings alone. */
export function peerOf(config: ServiceConfig, number: string, dryRun?: boolean): StowageClient {
  const [url, token] = [config.peers[number], config.peerTokens[number]];
  if (!url || !token) throw new Problem('not-found', `No installation is paired under the number ${number}`);
  return new StowageClient({
    url,
    token,
    patienceMs: 0,
    retryMs: 0,
    headers: dryRun ? { [DRY_RUN_HEADER]: 'true' } : {},
  });
}

/** One work file for each sending user, as all share the pairing's token. It also names the restart data. */
export const remoteFileOf = (actor: string) => `SYSTRANS ${actor}`;

/** A peer's faults are not this installation's: they end the request, and are never retried or taken for its own. */
export async function atPeer<Result>(number: string, call: () => Promise<Result>): Promise<Result> {
  return call().catch((error: unknown) => {
    if (!(error instanceof Problem)) throw error;
    throw new Problem(
      error.code === 'forbidden' || error.code === 'unauthenticated' ? 'forbidden' : 'conflict',
      `System ${number}: ${error.message}`,
    );
  });
}

/** The system file that takes transfers there. Refuses a peer that is not the one meant. */
export async function targetFileOf(peer: StowageClient, number: string): Promise<string> {
  const system = await atPeer(number, () => peer.call('getLocalSystem', {}));
  if (system.number !== number)
    throw new Problem('conflict', `The installation paired as ${number} calls itself ${system.number}`);
  return system.file;
}
