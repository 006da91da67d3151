import { expect, test } from 'vitest';
import { mirrorFault } from './mirror-health';
import type { Mirror } from './mirrors';

const NOON = '2026-03-02T12:00:00.000Z';
const watched: Mirror = {
  id: '0123456789ab',
  source: '/sources/orders',
  kind: 'folder',
  libraries: ['ORDERS'],
  syncedAt: '2026-01-05T08:00:00.000Z',
  checkedAt: NOON,
  intervalMs: 60_000,
  kept: 0,
  isClean: true,
};

test.each<[string, Partial<Mirror>, number, string | undefined]>([
  ['a source that has long been unchanged is in step', {}, 1, undefined],
  ['a watcher may miss three looks and ten minutes', {}, 13, undefined],
  ['after that its mirror is stale', {}, 14, 'stale'],
  ['a daily watcher has three days', { intervalMs: 24 * 3_600_000 }, 3 * 24 * 60, undefined],
  ['a mirror that nobody has watched is never stale', { intervalMs: undefined }, 1e6, undefined],
  ['nor is one that is being synced', { runningJob: 'job' }, 60, undefined],
  ['a failure counts at once', { error: 'unreachable' }, 0, 'failing'],
  ['also before the first sync', { error: 'unreachable', syncedAt: undefined, libraries: [] }, 0, 'failing'],
  [
    'a mirror whose libraries another has taken needs nobody',
    { error: 'gone', libraries: [] },
    60,
    undefined,
  ],
])('%s', (_, differences, minutes, fault) => {
  expect(mirrorFault({ ...watched, ...differences }, Date.parse(NOON) + minutes * 60_000)).toBe(fault);
});
