import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Kafka, logLevel } from 'kafkajs';
import { pino } from 'pino';
import { describe, expect, inject, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../support/free-port';
import { KafkaBroker } from '../../libs/event-store/src/kafka/kafka-broker';
import { startKafka } from '../support/kafka/kafka-server';

const brokers = inject('kafkaBrokers').split(',');
const plainKafka = new Kafka({ brokers, logLevel: logLevel.NOTHING });
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });
const uniqueName = () => `stowage-test-${randomUUID()}`;
const record = (key, value) => ({ key, value, headers: {} });

function connect(settings = {}) {
  const logged = [];
  const logger = pino({ level: 'info' }, { write: (line) => logged.push(JSON.parse(line)) });
  const broker = new KafkaBroker({ brokers, clientId: 'test', partitions: 3, ...settings }, logger);
  onTestFinished(() => broker.close());
  return { broker, logged };
}

async function collect(broker, topic, groupId = uniqueName()) {
  const values = [];
  const { joined, stop } = broker.consume(topic, groupId, (batch) => values.push(...batch));
  await joined;
  return { values, stop };
}

async function readPlainly(topic, count) {
  const consumer = plainKafka.consumer({
    groupId: uniqueName(),
    maxWaitTimeInMs: 100,
    retry: { retries: 10 },
  });
  const read = [];
  await consumer.subscribe({ topic, fromBeginning: true });
  await consumer.run({
    eachMessage: async ({ partition, message }) => void read.push({ partition, ...message }),
  });
  await eventually(() => expect(read).toHaveLength(count)).finally(() => consumer.disconnect());
  return read;
}

describe('publishing', () => {
  it('keeps the order of each key through several megabytes, and logs nothing', async () => {
    const { broker, logged } = connect();
    const topic = uniqueName();
    const { values } = await collect(broker, topic);
    const keys = ['DEV', 'TEST', 'PROD'];
    const records = Array.from({ length: 3000 }, (_, n) =>
      record(keys[n % 3], `${keys[n % 3]} ${n} ${'€'.repeat(600)}`),
    );

    await broker.publish(topic, records);

    await eventually(() => expect(values.length).toBe(records.length));
    for (const key of keys) {
      const ofKey = (value) => value.startsWith(key);
      expect(values.filter(ofKey)).toEqual(records.map(({ value }) => value).filter(ofKey));
    }
    expect(logged).toEqual([]);
  });

  it('gives a plain consumer the key and headers, on the partition that the Java client would choose', async () => {
    const topic = uniqueName();

    await connect({ partitions: 7 }).broker.publish(topic, [
      { key: 'foobar', value: 'v', headers: { type: 't' } },
    ]);

    const [{ partition, key, headers }] = await readPlainly(topic, 1);
    const javaMurmur2OfKey = -790332482;
    expect(partition).toBe((javaMurmur2OfKey & 0x7fffffff) % 7);
    expect([String(key), String(headers.type)]).toEqual(['foobar', 't']);
  });

  it('lets replicas race to create the topic', async () => {
    const topic = uniqueName();
    const replicas = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => ({ name, ...connect() }));

    await Promise.all(replicas.map(({ name, broker }) => broker.publish(topic, [record(name, name)])));

    const read = await readPlainly(topic, replicas.length);
    expect(read.map(({ value }) => String(value)).sort()).toEqual(replicas.map(({ name }) => name));
    expect(replicas.flatMap(({ logged }) => logged)).toEqual([]);
  });

  it('rejects a record that the broker finds too large, and goes on working', async () => {
    const { broker } = connect();
    const topic = uniqueName();

    await expect(broker.publish(topic, [record('k', 'x'.repeat(2_000_000))])).rejects.toThrow(/larger than/);
    await broker.publish(topic, [record('k', 'small')]);

    expect(String((await readPlainly(topic, 1))[0].value)).toBe('small');
  });

  it('says why a topic cannot be created', async () => {
    const { broker } = connect({ replicationFactor: 99 });

    await expect(broker.publish(uniqueName(), [record('k', 'v')])).rejects.toThrow(
      /not be created.*replication/i,
    );
  });
});

describe('consuming', () => {
  it('starts a new group at the end, and resumes there even if it had received nothing', async () => {
    const { broker } = connect();
    const [topic, group] = [uniqueName(), uniqueName()];
    await broker.publish(topic, [record('k', 'before')]);
    const first = await collect(broker, topic, group);
    await first.stop();

    await broker.publish(topic, [record('k', 'while away')]);
    const second = await collect(broker, topic, group);

    await eventually(() => expect(second.values).toEqual(['while away']));
    expect(first.values).toEqual([]);
  });

  it('shares a topic among replicas that start together', async () => {
    const [topic, group] = [uniqueName(), uniqueName()];
    const replicas = [connect(), connect()];
    const members = await Promise.all(replicas.map(({ broker }) => collect(broker, topic, group)));
    const keys = Array.from({ length: 30 }, (_, n) => `key ${n}`);

    await replicas[0].broker.publish(
      topic,
      keys.map((key) => record(key, key)),
    );

    await eventually(() => expect(new Set(members.flatMap(({ values }) => values))).toEqual(new Set(keys)));
    expect(replicas.flatMap(({ logged }) => logged)).toEqual([]);
  });

  it('delivers a batch again after the handler threw a TypeError', async () => {
    const { broker, logged } = connect();
    const topic = uniqueName();
    const onValues = vi.fn().mockImplementationOnce(() => {
      throw new TypeError('a slip');
    });
    await broker.consume(topic, uniqueName(), onValues).joined;

    await broker.publish(topic, [record('k', 'v')]);

    await eventually(() => expect(onValues.mock.calls).toEqual([[['v']], [['v']]]));
    expect(logged[0].err.message).toContain('a slip');
  });

  it('does not poll with millisecond timers', async () => {
    const [timers, intervals] = ['setTimeout', 'setInterval'].map((name) => vi.spyOn(globalThis, name));
    onTestFinished(() => vi.restoreAllMocks());

    await collect(connect().broker, uniqueName());

    expect(timers).toHaveBeenCalled();
    expect(timers.mock.calls.filter(([, delay]) => delay < 0)).toEqual([]);
    expect(intervals.mock.calls.filter(([, delay]) => delay < 1000)).toEqual([]);
  });
});

describe('an outage', () => {
  it('fails a publish, and both sides recover once the killed broker is back', async () => {
    const server = await startKafka();
    onTestFinished(server.stop);
    const { broker, logged } = connect({ brokers: [server.address] });
    const { values } = await collect(broker, 'events');
    await broker.publish('events', [record('k', 'before')]);
    await eventually(() => expect(values).toEqual(['before']));

    await server.crash();
    await expect(broker.publish('events', [record('k', 'lost')])).rejects.toThrow();
    await server.restart();

    await eventually(() => broker.publish('events', [record('k', 'after')]));
    await eventually(() => expect([...new Set(values)]).toEqual(['before', 'after']));
    expect(logged.map(({ msg }) => msg)).toContain('Consuming from Kafka failed; trying again');
  });

  it('does not keep a consumer from stopping', async () => {
    const { broker, logged } = connect({ brokers: [`127.0.0.1:${await freePort()}`] });
    const consumer = broker.consume('events', 'group', vi.fn());
    await eventually(() => expect(logged[0].err.message).toContain('ECONNREFUSED'));

    await consumer.stop();

    await expect(consumer.joined).resolves.toBeUndefined();
  });

  it('leaves no socket open after close, when the other end accepts but never answers', async () => {
    const open = new Set();
    const silent = createServer((socket) => open.add(socket.resume().on('close', () => open.delete(socket))));
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void silent.close());
    const { broker } = connect({ brokers: [`127.0.0.1:${silent.address().port}`] });
    broker.consume('events', 'group', vi.fn());
    const published = broker.publish('events', [record('k', 'v')]).catch((error) => error);
    await eventually(() => expect(open.size).toBe(2));

    await broker.close();

    expect((await published).message).toContain('closed');
    await eventually(() => expect(open.size).toBe(0));
  });
});
