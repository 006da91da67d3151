import { Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module';
import { MirrorsModule } from '../mirrors/mirrors.module';
import { SyncController } from './sync.controller';
import { SyncService } from './sync.service';
import { Syncs } from './syncs';

@Module({
  imports: [JobsModule, MirrorsModule],
  controllers: [SyncController],
  providers: [SyncService, Syncs],
  exports: [Syncs],
})
export class SyncModule {}
