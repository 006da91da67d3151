import { eventData } from '@stowage/contracts';
import { findAll, hashOf, isPassingFault, sqlMigration } from '@stowage/event-store';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { createDatabase } from '../support/database';
import { anna, changed, openStore, Steplibs, upTo } from '../support/test-store';

let postgres, store;
beforeEach(async () => {
  postgres = await createDatabase();
  store = await openStore(postgres.url);
});
afterEach(async () => {
  await store.database.close();
  await postgres.drop();
});

const addSteplib = (name) => async (db) => {
  const [row] = await db.query("SELECT steplibs FROM steplibs WHERE library = 'APP'");
  return { events: [changed('APP', [...(row?.steplibs ?? []), name])], reply: name };
};

describe('calls that share a statement', () => {
  test('each find their own row, or none', async () => {
    await store.append(changed('A', ['X']), changed('B', ['Y']));
    const found = await Promise.all(
      ['B', 'NONE', 'A', 'B'].map((library) => findAll(store.database.pool, Steplibs, [{ library }])),
    );
    expect(found.map((rows) => rows.map(({ steplibs }) => steplibs))).toEqual([
      [['Y']],
      [],
      [['X']],
      [['Y']],
    ]);
  });

  test('each store their content, though two are alike', async () => {
    const contents = ['one', 'two', 'one', ''].map((text) => Buffer.from(text));
    expect(await Promise.all(contents.map((bytes) => store.contents.put(bytes)))).toEqual(
      contents.map(hashOf),
    );
    const stored = await store.query('SELECT bytes FROM content ORDER BY bytes');
    expect(stored.map(({ bytes }) => String(bytes))).toEqual(['', 'one', 'two']);
  });

  test('never get a head that was read before they asked', async () => {
    const isCurrent = await Promise.all(
      upTo(20).map(
        async (n) => (await store.append(changed(`L${n}`))).position <= (await store.log.head()).position,
      ),
    );
    expect(isCurrent).not.toContain(false);
  });
});

describe('appending', () => {
  test('an event is a CloudEvent with its actor, command and cause', async () => {
    const command = store.commands.begin(anna, {});
    await command.step(addSteplib('COMMON'));

    const [event] = await store.log.read(0, 10);
    expect(event).toMatchObject({
      specversion: '1.0',
      source: '/stowage/objects',
      subject: 'APP',
      position: 1,
      actor: 'ANNA',
      commandid: command.id,
      cause: 'test',
    });
    expect(eventData[event.type].parse(event.data)).toEqual({ library: 'APP', steplibs: ['COMMON'] });
  });

  test('a reader never sees a gap, though writers race and some roll back', async () => {
    const failing = () =>
      store.database
        .transaction(async (transaction) => {
          await store.log.commit(transaction, { ...anna, commandId: 'x' }, addSteplib('LOST'));
          throw new Error('rolled back');
        })
        .catch((error) => error.message);
    const writers = Promise.all(
      upTo(60).map((n) => (n % 3 ? store.append(changed(`L${n}`), changed(`M${n}`)) : failing())),
    );

    const positions = [];
    while (positions.length < 80) {
      positions.push(
        ...(await store.log.read(positions.at(-1) ?? 0, 7, 30_000)).map((event) => event.position),
      );
    }
    await writers;
    expect(positions).toEqual(upTo(80));
    expect((await store.log.head()).position).toBe(80);
  });

  test('writers of one subject lose no update', async () => {
    await Promise.all(upTo(30).map((n) => store.commit(addSteplib(`S${n}`))));

    const [{ steplibs }] = await store.query('SELECT steplibs FROM steplibs');
    expect(new Set(steplibs)).toEqual(new Set(upTo(30).map((n) => `S${n}`)));
  });

  test.each([
    ['is taken again if what it has read has changed', 'SOURCE', 2],
    ['stands if something else has changed', 'OTHER', 1],
  ])('a decision %s', async (_, subject, expected) => {
    let decisions = 0;
    await store.commit(async () => {
      if (++decisions === 1) await store.append(changed(subject));
      return { events: [changed('TARGET')], readSet: ['SOURCE'], reply: null };
    });
    expect(decisions).toBe(expected);
  });

  test.each([
    'UPDATE event SET subject = subject',
    'DELETE FROM event',
    'TRUNCATE event',
    'DELETE FROM content',
  ])('the database refuses %s', (statement) => expect(store.query(statement)).rejects.toThrow('append-only'));
});

describe.each(['step', 'smallStep', 'optimisticStep'])('idempotency keys of a %s', (step) => {
  const withKey = { ...anna, idempotencyKey: 'k1' };

  test('simultaneous retries append once and get one reply', async () => {
    const attempts = upTo(5).map(() => store.commands.begin(withKey, 'request'));
    const replies = await Promise.all(attempts.map((command) => command[step](addSteplib('ONE'))));

    expect(replies).toEqual(upTo(5).map(() => ({ reply: 'ONE', position: 1 })));
    expect(new Set(attempts.map((command) => command.id)).size).toBe(1);
  });

  test('a retry goes on from the first unfinished step', async () => {
    await store.commands.begin(withKey, 'request')[step](addSteplib('ONE'));

    const retry = store.commands.begin(withKey, 'request');
    await retry[step](addSteplib('ONE'));
    await retry[step](addSteplib('TWO'));

    expect(await store.query('SELECT steplibs FROM steplibs')).toEqual([{ steplibs: ['ONE', 'TWO'] }]);
    expect((await store.log.read(0, 10)).map((event) => event.commandid)).toEqual([retry.id, retry.id]);
  });

  test('a key is refused for another request, but belongs to its actor', async () => {
    await store.commands.begin(withKey, 'request')[step](addSteplib('ONE'));

    await expect(store.commands.begin(withKey, 'other')[step](addSteplib('TWO'))).rejects.toThrow(
      'different request',
    );
    const ofOther = store.commands.begin({ ...withKey, actor: 'BERT' }, 'other');
    const byOther = await ofOther[step](addSteplib('TWO'));
    expect(byOther.position).toBe(2);
  });

  test('only old keys are forgotten', async () => {
    await store.commands.begin(withKey, 1)[step](addSteplib('ONE'));
    await store.query("UPDATE command_step SET at = now() - interval '8 days'");
    await store.commands.begin({ ...anna, idempotencyKey: 'k2' }, 1)[step](addSteplib('TWO'));

    await store.commands.forgetOldKeys();
    expect(await store.query('SELECT idempotency_key FROM command_step')).toEqual([
      { idempotency_key: 'k2' },
    ]);
  });
});

describe('an optimistic step', () => {
  const run = (decide, caller = {}) =>
    store.commands.begin({ ...anna, ...caller }, {}).optimisticStep(decide);
  /** Each of its first decisions is outdated by a write of someone else. */
  function outdated(times) {
    let decisions = 0;
    return async (db) => {
      expect(db.queryRunner, 'a transaction').toBeUndefined();
      if (++decisions <= times) await store.append(changed('SOURCE'));
      return { events: [changed('TARGET')], readSet: ['SOURCE'], reply: decisions };
    };
  }

  test('decides outside any transaction, until what it has read stays as it is', async () => {
    expect(await run(outdated(3), { idempotencyKey: 'k' })).toEqual({ reply: 4, position: 4 });
  });

  test('gives up with a conflict, having written nothing and kept no key', async () => {
    await expect(run(outdated(Infinity), { idempotencyKey: 'k' })).rejects.toMatchObject({
      code: 'conflict',
    });
    expect(await store.query('SELECT library FROM steplibs')).toEqual([{ library: 'SOURCE' }]);
    expect(await store.query('SELECT * FROM command_step')).toEqual([]);
  });

  test('answers a retry with the first reply, though deciding again would refuse it', async () => {
    const first = await run(outdated(0), { idempotencyKey: 'k' });
    const refusal = () => Promise.reject(new Error('it is already done'));
    expect(await run(refusal, { idempotencyKey: 'k' })).toEqual(first);
    await expect(run(refusal, { idempotencyKey: 'other' })).rejects.toThrow('already done');
  });

  test('writes nothing in a dry run', async () => {
    expect(await run(outdated(0), { dryRun: true })).toEqual({ reply: 1, position: 0 });
    expect(await store.log.read(0, 10)).toEqual([]);
  });
});

describe('small steps that come together', () => {
  const run = (decide, idempotencyKey) =>
    store.commands.begin({ ...anna, idempotencyKey }, {}).smallStep(decide);
  const change = (library) => async () => ({ events: [changed(library)], reply: library });

  test('share transactions, and each has its own event, position and recorded reply', async () => {
    const replies = await Promise.all(upTo(40).map((n) => run(change(`L${n}`), `k${n}`)));

    const events = await store.log.read(0, 100);
    expect(replies.map(({ position }) => events[position - 1].subject)).toEqual(upTo(40).map((n) => `L${n}`));
    expect(new Set(events.map(({ commandid }) => commandid)).size).toBe(40);
    expect((await store.query('SELECT DISTINCT xmin::text FROM event')).length).toBeLessThan(40);
    expect(await Promise.all(upTo(40).map((n) => run(change('OTHER'), `k${n}`)))).toEqual(replies);
    expect((await store.log.head()).position).toBe(40);
  });

  test('lose no update of one subject, with keys or without', async () => {
    await Promise.all(upTo(30).map((n) => run(addSteplib(`S${n}`), n % 2 ? `k${n}` : undefined)));

    const [{ steplibs }] = await store.query('SELECT steplibs FROM steplibs');
    expect(steplibs.sort()).toEqual(
      upTo(30)
        .map((n) => `S${n}`)
        .sort(),
    );
    expect(await store.query('SELECT count(*), count(reply) AS replies FROM command_step')).toEqual([
      { count: 15, replies: 15 },
    ]);
  });

  test('do not fail with one that is refused or cannot be stored', async () => {
    await store.query("ALTER TABLE steplibs ADD CHECK (library <> 'L7')");
    const refused = () => Promise.reject(new Error('refused'));
    const results = await Promise.allSettled(upTo(20).map((n) => run(n === 3 ? refused : change(`L${n}`))));

    expect(upTo(20).filter((n) => results[n - 1].status === 'rejected')).toEqual([3, 7]);
    expect((await store.log.read(0, 100)).map(({ position }) => position)).toEqual(upTo(18));
  });

  test('a retry gets its reply, though deciding again would refuse it', async () => {
    const first = await run(change('ONE'), 'k');
    expect(await run(() => Promise.reject(new Error('at another version')), 'k')).toEqual(first);
  });
});

test.each([
  ['its next statement', (db) => db.query('SELECT')],
  ['a lookup of an entity', (db) => db.find(Steplibs)],
  ['its commit', () => undefined],
])('a transaction whose session Postgres has ended meets a passing fault at %s', async (_, next) => {
  const failure = await store.database
    .transaction(async (db) => {
      const [{ pid }] = await db.query('SELECT pg_backend_pid() AS pid');
      await store.query(`SELECT pg_terminate_backend(${pid})`);
      await expect.poll(() => db.queryRunner.isReleased, { timeout: 60_000 }).toBe(true);
      await next(db);
    })
    .catch((error) => error);
  expect(isPassingFault(failure), String(failure)).toBe(true);
});

describe('content', () => {
  test('is stored once and comes back byte for byte', async () => {
    const contents = [
      Buffer.from([0, 255, 13, 10]),
      Buffer.alloc(0),
      Buffer.from('text'),
      Buffer.from('text'),
    ];
    const hashes = await store.contents.putAll(contents);

    expect(hashes).toEqual(contents.map(hashOf));
    expect(await Promise.all(hashes.map((hash) => store.contents.get(hash)))).toEqual(contents);
    expect(await store.query('SELECT count(*) FROM content')).toEqual([{ count: 3 }]);
  });

  test('that is damaged is never handed out', async () => {
    const hash = hashOf(Buffer.from('original'));
    await store.query(`INSERT INTO content VALUES ('${hash}', 'altered')`);
    await expect(store.contents.get(hash)).rejects.toThrow('no longer matches its hash');
  });
});

describe('migrations', () => {
  test('run once when replicas start together', async () => {
    const replicas = await Promise.all(upTo(6).map(() => openStore(postgres.url, 'messages')));
    const rows = await store.query('SELECT count(*), count(DISTINCT name) AS names FROM messages.migrations');
    await Promise.all(replicas.map((replica) => replica.database.close()));

    expect(rows).toEqual([{ count: 5, names: 5 }]);
  });

  test('a dropped state table is rebuilt from the log', async () => {
    await store.commit(addSteplib('ONE'));
    await store.commit(addSteplib('TWO'));
    await store.query('DROP TABLE steplibs');

    await (await openStore(postgres.url)).database.close();
    expect(await store.query('SELECT * FROM steplibs')).toEqual([
      { library: 'APP', steplibs: ['ONE', 'TWO'] },
    ]);
  });

  test('a schema from a newer release is refused', async () => {
    const newer = await openStore(postgres.url, 'objects', [sqlMigration('Later1897600000000', 'SELECT')]);
    await newer.database.close();
    await expect(openStore(postgres.url)).rejects.toThrow('newer Stowage (migration Later1897600000000)');
  });
});
