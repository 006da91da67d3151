import { Module } from '@nestjs/common';
import { CompletionConsumer } from './completion/completion.consumer';
import { ExchangeController } from './exchange/exchange.controller';
import { JobCounts } from './jobs/counts';
import { JobsController } from './jobs/jobs.controller';
import { Reports } from './jobs/reports';
import { PeersController } from './peers/peers.controller';
import { StagingConsumer } from './staging/staging.consumer';
import { TransfersController } from './transfers/transfers.controller';
import { WorkJobs } from './transfers/work-jobs';
import { WorkConsumer } from './transfers/work.consumer';
import { LoadRequests } from './upload/requests';
import { UploadController } from './upload/upload.controller';
import { WorkFilesController } from './work-files/work-files.controller';

@Module({
  controllers: [
    UploadController,
    ExchangeController,
    JobsController,
    WorkFilesController,
    TransfersController,
    PeersController,
  ],
  providers: [Reports, LoadRequests, WorkJobs, JobCounts, StagingConsumer, WorkConsumer, CompletionConsumer],
})
export class TransferModule {}
