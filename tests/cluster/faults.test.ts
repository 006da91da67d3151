import { expect, test } from 'vitest';
import { startFleet } from '../support/fleet/fleet';
import { trial } from '../support/fleet/trial';
import { apiOf } from '../support/stowage';

test(
  'two replicas of each service lose nothing, and fail no request, through one fault of each kind',
  { timeout: 900_000 },
  async () => {
    const fleet = await startFleet({ STOWAGE_RATE_LIMIT: '400/20s' });

    // The replicas count a caller's requests together. This one opens a window that outlasts the test.
    const lenient = fleet.replicas.filter(({ name }) => name === 'gateway');
    const strict = await fleet.start('gateway', { STOWAGE_RATE_LIMIT: '10/900s' });
    const ask = ({ port }) => apiOf(`http://127.0.0.1:${port}`, `${fleet.token}bert`).get('/v1/caller');
    await ask(strict).expect(200);
    for (let sent = 1; sent < 9; sent++) await ask(lenient[sent % 2]).expect(200);
    await ask(strict).expect(200);
    await ask(strict).expect(429).expect('retry-after', /^\d+$/);
    await fleet.stop(strict, 'SIGTERM');
    // With those eleven, a burst makes 410 in the window.
    const replies = await Promise.all(Array.from({ length: 399 }, (_, index) => ask(lenient[index % 2])));
    expect(replies.filter(({ status, headers }) => status === 429 && headers['retry-after'])).toHaveLength(
      10,
    );

    expect(await trial(fleet, { seed: 4824, rounds: 1 })).toMatchObject({ faults: 12 });
  },
);
