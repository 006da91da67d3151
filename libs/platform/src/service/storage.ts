import {
  checkpointTable,
  Commands,
  ContentStore,
  Database,
  EventLog,
  forgetCheckpoints,
  logTables,
  replay,
  stopTables,
  type DatabaseOptions,
  type Logger,
  type SchemaDefinition,
} from '@stowage/event-store';
import type { ServiceConfig } from '../config/config';
import type { ConsumerDefinition, ServiceDefinition } from './definition';

export interface Storage {
  database?: Database;
  log?: EventLog;
  commands?: Commands;
  contents?: ContentStore;
}

export function createStorage(
  service: ServiceDefinition,
  config: Pick<ServiceConfig, 'databaseUrl' | 'stallLimitMs' | 'viewGeneration'>,
  logger: Logger,
  options?: DatabaseOptions,
): Storage {
  if (!service.storage) return {};
  if (!config.databaseUrl) throw new Error(`The ${service.name} service needs a database`);
  // A service without a log holds only views, so a new generation of them can be built beside the old.
  const name =
    service.storage.fold || config.viewGeneration === 1
      ? service.name
      : `${service.name}_${config.viewGeneration}`;
  const database = new Database(config.databaseUrl, schemaOf({ ...service, name }, service.storage), logger, {
    ...options,
    stallLimitMs: config.stallLimitMs,
  });
  if (!service.storage.fold) return { database };
  const log = new EventLog(database, service.storage.fold);
  return { database, log, commands: new Commands(database, log), contents: new ContentStore(database) };
}

function schemaOf(
  { name, consumers }: { name: string; consumers: ConsumerDefinition[] },
  { entities, migrations, keptMigrations = [], fold }: NonNullable<ServiceDefinition['storage']>,
): SchemaDefinition {
  const rebuilding = consumers
    .filter((consumer) => consumer.rebuilds)
    .map((consumer) => consumer.name ?? consumer.source);
  return {
    name,
    migrations: [...(fold ? [logTables] : []), checkpointTable, stopTables, ...keptMigrations],
    derived: {
      entities,
      migrations,
      async refill(transaction) {
        await forgetCheckpoints(transaction, rebuilding);
        if (fold) await replay(transaction, fold);
      },
    },
  };
}
