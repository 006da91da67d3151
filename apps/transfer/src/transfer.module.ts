import { Module } from '@nestjs/common';
import { ImportsModule } from './imports/imports.module';
import { JobsModule } from './jobs/jobs.module';
import { MirrorsModule } from './mirrors/mirrors.module';
import { PeersModule } from './peers/peers.module';
import { RunningModule } from './running/running.module';
import { SyncModule } from './sync/sync.module';
import { TransfersModule } from './transfers/transfers.module';
import { UploadsModule } from './uploads/uploads.module';
import { WorkFilesModule } from './work-files/work-files.module';

@Module({
  imports: [
    ImportsModule,
    JobsModule,
    MirrorsModule,
    PeersModule,
    RunningModule,
    SyncModule,
    TransfersModule,
    UploadsModule,
    WorkFilesModule,
  ],
})
export class TransferModule {}
