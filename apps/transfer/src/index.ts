import type { ServiceDefinition } from '@stowage/platform';
import { CompletionConsumer } from './completion/completion.consumer';
import { foldJobs, JobBatchEntity, JobEntity, jobTables } from './jobs/state';
import { StagingConsumer } from './staging/staging.consumer';
import { TransferModule } from './transfer.module';
import { foldWorkJobs, WorkJobEntity, workJobTable } from './transfers/state';
import { WorkConsumer } from './transfers/work.consumer';
import { foldWorkFiles, WorkFileEntity, workFileTable } from './work-files/state';

export const transferService: ServiceDefinition = {
  name: 'transfer',
  module: TransferModule,
  calls: ['objects', 'messages', 'predict', 'projection'],
  // Its jobs read from the other services in their consumer's transaction.
  callsInTransactions: true,
  storage: {
    entities: [JobEntity, JobBatchEntity, WorkFileEntity, WorkJobEntity],
    migrations: [jobTables, workFileTable, workJobTable],
    async fold(transaction, events) {
      for (const fold of [foldJobs, foldWorkFiles, foldWorkJobs]) await fold(transaction, events);
    },
  },
  usesCache: true,
  consumers: [
    // Jobs start from the service's own log, so any replica takes up one that a crash interrupted.
    { source: 'transfer', batchSize: 1, countsOnly: 'stowage.load.requested.v1', handler: StagingConsumer },
    {
      source: 'transfer',
      name: 'work',
      batchSize: 1,
      countsOnly: 'stowage.job.requested.v1',
      handler: WorkConsumer,
    },
    { source: 'objects', batchSize: 2000, handler: CompletionConsumer },
    { source: 'messages', batchSize: 500, handler: CompletionConsumer },
  ],
};
