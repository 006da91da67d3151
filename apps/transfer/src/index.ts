import type { ServiceDefinition } from '@stowage/platform';
import { foldJobs, JobBatchEntity, JobEntity, jobTables } from './jobs/state';
import { foldMirrors, mirrorEntities, mirrorTables, mirrorWatchTables } from './mirrors/state';
import { CompletionConsumer } from './running/completion.consumer';
import { SourcePlanning, TransferPlanning } from './running/planning.consumer';
import { TransferModule } from './transfer.module';
import { UploadArea, uploadTable } from './uploads/upload-area';
import { foldWorkFiles, WorkFileEntity, workFileTable } from './work-files/state';

export const transferService: ServiceDefinition = {
  name: 'transfer',
  module: TransferModule,
  calls: ['objects', 'messages', 'predict', 'projection'],
  storage: {
    entities: [JobEntity, JobBatchEntity, WorkFileEntity, ...mirrorEntities],
    migrations: [...jobTables, workFileTable, mirrorTables],
    keptMigrations: [uploadTable, mirrorWatchTables],
    async fold(transaction, events) {
      for (const fold of [foldJobs, foldWorkFiles, foldMirrors]) await fold(transaction, events);
    },
  },
  usesCache: true,
  workers: [UploadArea],
  consumers: [
    // Jobs start from the service's own log, so any replica takes up one that a crash interrupted.
    {
      source: 'transfer',
      batchSize: 1,
      countsOnly: ['stowage.load.requested.v1', 'stowage.sync.requested.v1'],
      handler: SourcePlanning,
    },
    {
      source: 'transfer',
      name: 'work',
      batchSize: 1,
      countsOnly: 'stowage.job.requested.v1',
      handler: TransferPlanning,
    },
    { source: 'objects', batchSize: 2000, handler: CompletionConsumer },
    { source: 'messages', batchSize: 500, handler: CompletionConsumer },
  ],
};
