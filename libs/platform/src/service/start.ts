import type { Provider } from '@nestjs/common';
import { Commands, ContentStore, Database, EventLog } from '@stowage/event-store';
import { setMaxListeners } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { Cache, MemoryCache } from '../cache/cache';
import { RedisCache } from '../cache/redis-cache';
import type { ServiceConfig } from '../config/config';
import { startHttpServer } from '../http/http-server';
import { watchStatus } from '../operations/metrics';
import { statusOf } from '../operations/service-status';
import type { ServiceDefinition } from './definition';
import { Runtime, type Neighbours } from './runtime';
import { createStorage } from './storage';
import { startWorkers } from './workers';

export interface RunningService {
  url: string;
  logger: Logger;
  /** Starts the consumers and the relay. Call it once the other services' addresses are known. */
  startWorkers(): void;
  /** Ends them after the batch in hand, while requests are still served. */
  stopWorkers(): Promise<void>;
  stop(): Promise<void>;
}

const STANDARD_ERROR = 2;
/** On a large machine V8 lets garbage grow to three times the live heap, whatever a pod's limit is. */
const HEAP_GROWTH = '--heap-growing-percent=50';

export function createLogger(service: string, level: ServiceConfig['logLevel']): Logger {
  return pino(
    {
      level,
      base: { service, pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // A failed query carries its parameters, which can be megabytes of source, and a pool its password.
      redact: { paths: ['err.parameters', 'err.client'], remove: true },
    },
    destination({ fd: STANDARD_ERROR, sync: true }),
  );
}

/** Migrates the service's schema and starts listening. */
export async function startService(
  service: ServiceDefinition,
  config: ServiceConfig,
  neighbours?: Neighbours,
): Promise<RunningService> {
  setFlagsFromString(HEAP_GROWTH);
  const logger = createLogger(service.name, config.logLevel);
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const runtime = new Runtime(service, config, logger, stopping.signal, neighbours);
  const storage = createStorage(runtime);
  runtime.ownLog = storage.log;
  const cache =
    service.usesCache && config.redisUrl ? new RedisCache(config.redisUrl, logger) : new MemoryCache();
  const infrastructure: Provider[] = [
    { provide: Runtime, useValue: runtime },
    { provide: Cache, useValue: cache },
    { provide: Database, useValue: storage.database },
    { provide: EventLog, useValue: storage.log },
    { provide: Commands, useValue: storage.commands },
    { provide: ContentStore, useValue: storage.contents },
  ].filter(({ useValue }) => useValue);

  async function release(): Promise<void> {
    cache.close();
    await storage.database?.close();
  }

  try {
    await storage.database?.open();
    const server = await startHttpServer(runtime, infrastructure, cache);
    neighbours?.set(service.name, { ...storage, answer: server.answer });
    const unreadable = ({ message }: Error) => ({ name: service.name, error: message, consumers: [] });
    watchStatus(() => statusOf(runtime, storage).catch(unreadable), stopping.signal);
    let endWorkers: (() => Promise<void>) | undefined;
    let workersEnded: Promise<void> | undefined;
    const stopWorkers = async () => (workersEnded ??= endWorkers?.());
    return {
      url: server.url,
      logger,
      startWorkers: () => void (endWorkers = startWorkers(runtime, storage, server.app)),
      stopWorkers,
      async stop() {
        await stopWorkers();
        stopping.abort();
        await server.close();
        await release();
      },
    };
  } catch (error) {
    await release();
    throw error;
  }
}
