import { directoryEntities, directoryTables, foldDirectory } from '@stowage/directory';
import type { ServiceDefinition } from '@stowage/platform';
import { foldSettings, SettingEntity, settingTable } from './administration/settings';
import { ObjectLoadConsumer } from './load/load.consumer';
import { ObjectsModule } from './objects.module';
import { ContentUseEntity, contentUseTable, foldContentUses } from './source/content-uses';
import { Dispatcher } from './webhooks/dispatcher';
import { webhookProgressTable } from './webhooks/progress';

export const objectsService: ServiceDefinition = {
  name: 'objects',
  module: ObjectsModule,
  calls: ['transfer', 'predict', 'projection', 'messages'],
  storage: {
    entities: [...directoryEntities, ContentUseEntity, SettingEntity],
    migrations: [directoryTables, contentUseTable, settingTable],
    keptMigrations: [webhookProgressTable],
    async fold(transaction, events) {
      for (const fold of [foldDirectory, foldContentUses, foldSettings]) await fold(transaction, events);
    },
  },
  usesCache: true,
  workers: [Dispatcher],
  // One staged batch per transaction keeps the log's lock short.
  consumers: [
    { source: 'transfer', batchSize: 1, countsOnly: 'stowage.load.staged.v1', handler: ObjectLoadConsumer },
  ],
};
