import { randomUUID } from 'node:crypto';
import { KafkaBroker, KafkaFeed, Relay } from '@stowage/event-store';
import { describe, expect, inject, onTestFinished, test, vi } from 'vitest';
import { deliveryContract } from '../suites/delivery-contract';
import { createDatabase } from '../support/database';
import { watchTopic } from '../support/kafka/watch-topic';
import { changed, openStore, silent, upTo } from '../support/test-store';

const SOON = { timeout: 60_000 };
const NEVER_ASK_THE_LOG = { gapMs: 600_000, silenceMs: 600_000 };

function kafkaDelivery(source) {
  const topic = `test-${randomUUID()}`;
  const brokers = inject('kafkaBrokers').split(',');
  const broker = new KafkaBroker({ brokers, clientId: 'test', partitions: 4 }, silent);
  const relays = [1, 2].map(() => new Relay(source.database, broker, topic, silent));
  return {
    topic,
    broker,
    relays,
    async feed(patience) {
      const feed = new KafkaFeed(broker, { topic, groupId: topic }, source.log, patience);
      await feed.joined;
      return feed;
    },
    async stop() {
      await Promise.all(relays.map((relay) => relay.stop()));
      await broker.close();
    },
  };
}

describe('delivery over Kafka', () => deliveryContract(kafkaDelivery));

async function given() {
  const postgres = await createDatabase();
  const source = await openStore(postgres.url);
  const delivery = kafkaDelivery(source);
  onTestFinished(async () => {
    await delivery.stop();
    await source.database.close();
    await postgres.drop();
  });
  return { source, ...delivery };
}

/** A feed that has caught up with the log, and from then on has only Kafka. */
async function kafkaOnly({ source, feed: makeFeed }) {
  const feed = await makeFeed(NEVER_ASK_THE_LOG);
  onTestFinished(() => feed.close());
  const after = await source.log.head();
  const { signal } = new AbortController();
  await feed.next(after, 1000, signal);
  return async (count) => {
    const events = [];
    while (events.length < count) {
      events.push(...(await feed.next({ ...after, position: after.position + events.length }, 1000, signal)));
    }
    return events;
  };
}

test('Kafka alone brings the partitions back into log order', async () => {
  const delivery = await given();
  const take = await kafkaOnly(delivery);
  await Promise.all(upTo(200).map((n) => delivery.source.append(changed(`LIB${n % 9}`))));

  expect(await take(200)).toEqual(await delivery.source.log.read(0, 1000));
});

test("records that are no events, or another log's, are passed over", async () => {
  const delivery = await given();
  const take = await kafkaOnly(delivery);
  const foreign = JSON.stringify({ position: 1, logid: randomUUID(), data: { library: 'FOREIGN' } });
  const records = ['not JSON', 'null', foreign].map((value) => ({ key: 'OWN', value, headers: {} }));
  await delivery.broker.publish(delivery.topic, records);
  await delivery.source.append(changed('OWN'));

  expect((await take(1)).map(({ data }) => data.library)).toEqual(['OWN']);
});

test('one relay publishes, and another takes over when it stops', async () => {
  const { source, topic, broker, relays } = await given();
  await Promise.all(upTo(20).map(() => source.append(changed('APP'))));
  const records = await watchTopic(topic);
  await expect.poll(() => records.length, SOON).toBe(20);

  await Promise.all(relays.map((relay) => relay.stop()));
  await Promise.all(upTo(5).map(() => source.append(changed('APP'))));
  relays.push(new Relay(source.database, broker, topic, silent));

  await expect.poll(() => records.map(({ event }) => event.position), SOON).toEqual(upTo(25));
});

test('while Kafka is silent, one long poll of the log finds the next event', async () => {
  const { source, relays, feed: makeFeed } = await given();
  await Promise.all(relays.map((relay) => relay.stop()));
  const feed = await makeFeed({ gapMs: 10, silenceMs: 10 });
  onTestFinished(() => feed.close());
  const [after, read] = [await source.log.head(), vi.spyOn(source.log, 'read')];
  const taken = (async () => {
    for (;;) {
      const events = await feed.next(after, 10, new AbortController().signal);
      if (events.length > 0) return events;
    }
  })();
  const waits = () => read.mock.calls.map(([, , waitMs]) => waitMs);

  await expect.poll(waits, SOON).toEqual([0, 20_000]);
  await source.append(changed('QUIET'));

  expect(await taken).toMatchObject([{ data: { library: 'QUIET' } }]);
  expect(waits()).toEqual([0, 20_000, 0]);
});
