import { readStops, releaseStop, Subscription } from '@stowage/event-store';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { createDatabase } from '../support/database';
import { changed, openStore, silent, upTo } from '../support/test-store';

const SOON = { timeout: 60_000 };

/**
 * What every delivery promises a handler. `deliveryFor(source)` gives `feed()`, which makes a
 * consumer's feed, and `stop()`.
 */
export function deliveryContract(deliveryFor) {
  let postgres, source, sink, delivery, subscriptions, replicas;

  beforeEach(async () => {
    postgres = await createDatabase();
    source = await openStore(postgres.url, 'objects');
    sink = await openStore(postgres.url, 'projection');
    delivery = await deliveryFor(source);
    [subscriptions, replicas] = [[], []];
  });

  afterEach(async () => {
    await Promise.all(subscriptions.map((subscription) => subscription.stop()));
    await delivery.stop();
    await Promise.all([source, sink, ...replicas].map(({ database }) => database.close()));
    await postgres.drop();
  });

  async function subscribe({
    afterWriting = () => undefined,
    logger = silent,
    countsOnly,
    prepare,
    database = sink.database,
  } = {}) {
    const handle = async (events, transaction, _, prepared) => {
      for (const { position, data } of events) {
        await transaction.query('INSERT INTO seen (position, library) VALUES ($1, $2)', [
          position,
          data.library,
        ]);
      }
      afterWriting(events, prepared);
    };
    const consumer = { name: 'objects', batchSize: 10, countsOnly };
    subscriptions.push(
      new Subscription(database, await delivery.feed(), consumer, { prepare, handle }, logger),
    );
    return subscriptions.at(-1);
  }

  const seen = async () =>
    (await sink.query('SELECT position FROM seen ORDER BY turn')).map((row) => row.position);
  const write = (count) => Promise.all(upTo(count).map((n) => source.append(changed(`LIB${n % 7}`))));

  test('events of many libraries arrive once, in log order', async () => {
    await subscribe();
    await write(100);
    await expect.poll(seen, SOON).toEqual(upTo(100));
  });

  test('a new consumer starts at the first event', async () => {
    await write(35);
    await subscribe();
    await write(5);
    await expect.poll(seen, SOON).toEqual(upTo(40));
  });

  test('a consumer goes on where it stopped', async () => {
    const first = await subscribe();
    await write(12);
    await expect.poll(seen, SOON).toEqual(upTo(12));
    await first.stop();
    await write(13);

    await subscribe();
    await expect.poll(seen, SOON).toEqual(upTo(25));
  });

  test('a failing handler leaves no effect, and gets the events again', async () => {
    let failures = 0;
    await subscribe({
      afterWriting(events) {
        if (events.some(({ position }) => position === 15) && ++failures <= 2) throw new TypeError('a fault');
      },
    });
    await write(30);

    await expect.poll(seen, SOON).toEqual(upTo(30));
    expect(failures).toBe(3);
  });

  test('an event that keeps failing stops its library alone, until it is retried or skipped', async () => {
    const poison = new Set([2, 8]);
    const afterWriting = (events) => {
      if (events.some(({ position }) => poison.has(position))) throw new TypeError('a fault');
    };
    await source.append(...upTo(9).map((n) => changed(n % 2 === 0 ? 'BAD' : 'GOOD')));
    await Promise.all([subscribe({ afterWriting }), subscribe({ afterWriting })]);
    const { pool, signals } = sink.database;
    const release = (skip) =>
      sink.database.transaction(async (transaction) => {
        await releaseStop(transaction, 'objects', 'BAD', skip);
        await signals.send(transaction, 'released');
      });
    await expect.poll(seen, SOON).toEqual([1, 3, 5, 7, 9]);
    expect(await readStops(pool)).toMatchObject([{ library: 'BAD', position: 2, error: 'a fault' }]);

    poison.delete(2);
    await release();
    await expect.poll(() => readStops(pool), SOON).toMatchObject([{ position: 8, isReleased: false }]);
    await source.append(changed('BAD'));
    await Promise.allSettled(upTo(3).map(() => release({ position: 8, actor: 'ANNA' })));
    await expect.poll(seen, SOON).toEqual([1, 3, 5, 7, 9, 2, 4, 6, 10]);
    expect(await readStops(pool)).toEqual([]);
    expect(await sink.query('SELECT position, actor FROM skipped_event')).toEqual([
      { position: 8, actor: 'ANNA' },
    ]);
  });

  test('an event over which the process has died again and again stops its library', async () => {
    await sink.query("INSERT INTO attempt VALUES ('objects', 1, 5), ('objects', 2, 4)");
    await source.append(changed('HUGE'), changed('FINE'));
    await subscribe({ countsOnly: 'stowage.library.changed.v1' });
    await expect.poll(seen, SOON).toEqual([2]);
    expect(await readStops(sink.database.pool)).toMatchObject([
      { library: 'HUGE', error: expect.stringContaining('ended 5 times') },
    ]);
  });

  test('replicas of a consumer share the events', async () => {
    await Promise.all([subscribe(), subscribe(), subscribe()]);
    await write(90);
    await expect.poll(seen, SOON).toEqual(upTo(90));
  });

  test('of replicas that prepare their batches, only one prepares each, outside a transaction', async () => {
    const replica = await openStore(postgres.url, 'projection');
    replicas.push(replica);
    const [preparedFor, handledWith] = [[], []];
    const prepare = async (events) => {
      // This would wait for ever if the consumer's turn were a transaction that holds this row.
      await sink.query('SELECT FROM checkpoint FOR UPDATE');
      preparedFor.push(...events.map(({ position }) => position));
      return events.map(({ position }) => position);
    };
    const afterWriting = (_, prepared) => handledWith.push(...prepared);
    await Promise.all(
      [sink, sink, replica].map(({ database }) => subscribe({ prepare, afterWriting, database })),
    );
    await write(60);

    await expect.poll(seen, SOON).toEqual(upTo(60));
    expect([preparedFor, handledWith]).toEqual([upTo(60), upTo(60)]);
  });

  test('what was prepared is dropped if the consumer has moved on meanwhile', async () => {
    await source.append(changed('ONE'), changed('TWO'));
    const [first] = await source.log.read(0, 1);
    const handled = [];
    const prepare = async (events) => {
      if (events[0].position === 1)
        await sink.query(`UPDATE checkpoint SET position = 1, event_id = '${first.id}'`);
      return events.map(({ subject }) => subject);
    };
    await subscribe({ prepare, afterWriting: (_, prepared) => handled.push(prepared) });

    await expect.poll(seen, SOON).toEqual([2]);
    expect(handled).toEqual([['TWO']]);
  });

  test('an event that cannot be prepared stops its library alone', async () => {
    await source.append(changed('GOOD'), changed('BAD'), changed('GOOD'));
    const prepare = async (events) => {
      if (events.some(({ subject }) => subject === 'BAD')) throw new TypeError('a fault');
    };
    await subscribe({ prepare });

    await expect.poll(seen, SOON).toEqual([1, 3]);
    expect(await readStops(sink.database.pool)).toMatchObject([
      { library: 'BAD', position: 2, error: 'a fault' },
    ]);
  });

  test.each([
    ['', undefined],
    [' by a handler that prepares', async () => undefined],
  ])('delivery%s survives the loss of every database connection', async (_, prepare) => {
    await subscribe({ prepare });
    await write(5);
    await expect.poll(seen, SOON).toEqual(upTo(5));

    const others = 'FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()';
    await source.query(`SELECT pg_terminate_backend(pid, 10000) ${others}`);
    await expect.poll(() => source.append(changed('LIB1')).catch(() => undefined), SOON).toBeDefined();

    await expect.poll(() => seen().catch(() => []), SOON).toEqual(upTo(6));
  });

  test('a consumer refuses a log other than the one it has read', async () => {
    await sink.query("INSERT INTO checkpoint VALUES ('objects', gen_random_uuid(), 1, 0)");
    await write(3);
    const errors = [];
    const note = ({ err }) => errors.push(err.message);
    await subscribe({ logger: { debug: note, warn: note } });

    await expect.poll(() => errors[0], SOON).toContain('the databases do not belong together');
    expect(await seen()).toEqual([]);
  });
}
