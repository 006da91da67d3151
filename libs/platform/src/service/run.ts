import { readClusterConfig, readMigrationConfig } from '../config/environment';
import { startTracing } from '../operations/tracing';
import { HttpTransport } from '../transport/http-transport';
import type { ServiceDefinition } from './definition';
import { createLogger } from './logger';
import { processResources } from './process-resources';
import { startService } from './start';
import { createStorage } from './storage';

/** Below the 30 seconds that Kubernetes grants by default. Unfinished work is rolled back and redone. */
const SHUTDOWN_LIMIT_MS = 25_000;

/** Resolves at SIGTERM or SIGINT, after which the process has a limited time to end. */
export function shutdownRequested(): Promise<void> {
  return new Promise((resolve) => {
    const begin = () => {
      setTimeout(() => process.exit(1), SHUTDOWN_LIMIT_MS).unref();
      resolve();
    };
    process.on('SIGTERM', begin).on('SIGINT', begin);
  });
}

/** The whole life of a service that runs as a process of its own. */
export async function runService(service: ServiceDefinition): Promise<void> {
  try {
    if (process.argv.includes('--migrate')) return await migrate(service);
    const shutdown = shutdownRequested();
    const stopTracing = await startTracing(`stowage-${service.name}`);
    const config = readClusterConfig(service, process.env);
    const running = await startService(service, config, processResources(HttpTransport, config));
    const url = await running.listen();
    running.startWorkers();
    running.logger.info({ url }, 'Serving');
    await shutdown;
    await running.stop();
    await stopTracing();
    running.logger.info('Stopped');
    process.exit(0);
  } catch (error) {
    createLogger(service.name, 'fatal').fatal({ err: error }, (error as Error).message);
    process.exit(1);
  }
}

/** Brings the schema up to date, and serves nothing. */
async function migrate(service: ServiceDefinition): Promise<void> {
  const config = readMigrationConfig(process.env);
  const logger = createLogger(service.name, config.logLevel);
  const { database } = createStorage(service, config, logger);
  await database?.open();
  await database?.close();
  logger.info('The schema is up to date');
}
