import type { Logger } from '@stowage/event-store';
import { setFlagsFromString } from 'node:v8';
import { MemoryCache } from '../cache/cache';
import { RedisCache } from '../cache/redis-cache';
import type { ServiceConfig } from '../config/config';
import { createHttpServer } from '../http/http-server';
import { watchStatus } from '../operations/metrics';
import { OwnStatus } from '../operations/own-status';
import type { ServiceDefinition } from './definition';
import { createLogger } from './logger';
import type { Infrastructure } from './platform.module';
import type { ProcessResources } from './process-resources';
import { Shutdown } from './shutdown';
import { createStorage } from './storage';
import { startWorkers } from './workers';

export interface RunningService {
  logger: Logger;
  /** Opens its port, and gives its address. Services of the same process reach it without. */
  listen(): Promise<string>;
  /** Starts the consumers and the relay. Call it once all services of the process have started. */
  startWorkers(): void;
  /** Ends them after the batch in hand, while requests are still served. */
  stopWorkers(): Promise<void>;
  stop(): Promise<void>;
}

/** On a large machine V8 lets garbage grow to three times the live heap, whatever a pod's limit is. */
const HEAP_GROWTH = '--heap-growing-percent=50';

/** Migrates the service's schema, and makes its Nest application. */
export async function startService(
  service: ServiceDefinition,
  config: ServiceConfig,
  { transport, readPriority, guard }: ProcessResources,
): Promise<RunningService> {
  setFlagsFromString(HEAP_GROWTH);
  const logger = createLogger(service.name, config.logLevel);
  const shutdown = new Shutdown();
  const storage = createStorage(service, config, logger, {
    readPriority,
    guard,
  });
  const cache =
    service.usesCache && config.redisUrl ? new RedisCache(config.redisUrl, logger) : new MemoryCache();
  const infrastructure: Infrastructure = { ...storage, service, config, logger, shutdown, transport, cache };

  async function release(): Promise<void> {
    cache.close();
    await storage.database?.close();
  }

  try {
    await storage.database?.open();
    const { app, server, listen, close } = await createHttpServer(infrastructure, logger, readPriority);
    transport.attach(service.name, { ...storage, server });
    const status = app.get(OwnStatus);
    const unreadable = ({ message }: Error) => ({ name: service.name, error: message, consumers: [] });
    watchStatus(() => status.read().catch(unreadable), shutdown.signal);
    let endWorkers: (() => Promise<void>) | undefined;
    let workersEnded: Promise<void> | undefined;
    const stopWorkers = async () => (workersEnded ??= endWorkers?.());
    return {
      logger,
      listen,
      startWorkers: () => void (endWorkers = startWorkers(infrastructure, app)),
      stopWorkers,
      async stop() {
        await stopWorkers();
        shutdown.begin();
        await close();
        await release();
      },
    };
  } catch (error) {
    await release();
    throw error;
  }
}
