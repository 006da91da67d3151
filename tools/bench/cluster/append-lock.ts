// What one log takes from 16 writers, with no HTTP, no consumers and one small state table.
import { test } from 'vitest';
import { createDatabase } from '../../../tests/support/database';
import { anna, changed, openStore, upTo } from '../../../tests/support/test-store';
import { secondsOf } from '../timing.js';

const [WRITERS, WRITING_MS] = [16, 5000];

test.each([
  ['step', 1],
  ['smallStep', 1],
  ['step', 1000],
])('%s with %d events', async (step, size) => {
  const postgres = await createDatabase();
  const { commands, log, database } = await openStore(postgres.url);
  const end = performance.now() + WRITING_MS;
  async function write(writer) {
    const events = upTo(size).map((number) => changed(`W${writer}-${number}`));
    while (performance.now() < end)
      await commands.begin(anna, null)[step](async () => ({ events, reply: null }));
  }
  const seconds = await secondsOf(() => Promise.all(upTo(WRITERS).map(write)));
  console.log(`${((await log.head()).position / seconds).toFixed(0)} events a second`);
  await database.close();
  await postgres.drop();
});
