import type { Mirror } from './mirrors';

const MISSED_LOOKS = 3;
/** For a restart, and for fetching and reading a large source. */
const GRACE_MS = 10 * 60_000;

/** Why a mirror's libraries may be behind their source. Only a watcher promises to keep them in step. */
export function mirrorFault(mirror: Mirror, now = Date.now()): 'failing' | 'stale' | undefined {
  const { syncedAt, libraries, error, intervalMs, checkedAt, runningJob } = mirror;
  // Another mirror has taken them all, as when a source moves to a new address.
  if (syncedAt && libraries.length === 0) return undefined;
  if (error) return 'failing';
  if (!intervalMs || !checkedAt || runningJob) return undefined;
  return now - Date.parse(checkedAt) > MISSED_LOOKS * intervalMs + GRACE_MS ? 'stale' : undefined;
}
