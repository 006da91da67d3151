import type { INestApplicationContext } from '@nestjs/common';
import type { LogName } from '@stowage/contracts';
import { KafkaBroker, KafkaFeed, Loop, pause, Relay, Subscription, tailFeed } from '@stowage/event-store';
import type { Infrastructure } from './platform.module';

const HOUSEKEEPING_INTERVAL_MS = 60 * 60 * 1000;

/** Starts what a service does besides answering requests, and returns the way to stop it. */
export function startWorkers(
  { service, config, logger, transport, database, log, commands }: Infrastructure,
  app: INestApplicationContext,
): () => Promise<void> {
  if (!database) return () => Promise.resolve();

  const broker =
    config.kafka && new KafkaBroker({ ...config.kafka, clientId: `stowage-${service.name}` }, logger);
  const prefixed = (name: string) => `${config.kafka?.topicPrefix}.${name}`;

  function feedOf(source: LogName, name: string) {
    const reader = transport.logOf(source);
    if (!broker || config.delivery === 'tail') return tailFeed(reader);
    const groupId = prefixed(`${database!.name}.from-${name}`);
    return new KafkaFeed(broker, { topic: prefixed(source), groupId }, reader);
  }

  const workers: { stop(): Promise<void> }[] = service.consumers.map(
    ({ source, name = source, batchSize, countsOnly, handler }) =>
      new Subscription(
        database,
        feedOf(source, name),
        { name, batchSize, countsOnly },
        app.get(handler),
        logger,
      ),
  );
  for (const worker of service.workers ?? []) workers.push(app.get(worker).start());
  if (log && broker) workers.push(new Relay(database, broker, prefixed(service.name), logger));
  if (commands) {
    workers.push(
      new Loop('housekeeping', logger, async (stopping) => {
        await commands.forgetOldKeys();
        await pause(HOUSEKEEPING_INTERVAL_MS, stopping);
      }),
    );
  }

  return async () => {
    await Promise.all(workers.map((worker) => worker.stop()));
    await broker?.close();
  };
}
