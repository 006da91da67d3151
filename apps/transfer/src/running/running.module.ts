import { Module } from '@nestjs/common';
import { ImportsModule } from '../imports/imports.module';
import { SyncModule } from '../sync/sync.module';
import { TransfersModule } from '../transfers/transfers.module';
import { UploadsModule } from '../uploads/uploads.module';
import { CompletionConsumer } from './completion.consumer';
import { JobSteps } from './job-steps';
import { SourcePlanning, TransferPlanning } from './planning.consumer';

@Module({
  imports: [ImportsModule, SyncModule, TransfersModule, UploadsModule],
  providers: [CompletionConsumer, JobSteps, SourcePlanning, TransferPlanning],
})
export class RunningModule {}
