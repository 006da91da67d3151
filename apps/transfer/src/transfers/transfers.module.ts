import { Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module';
import { Transfers } from './transfers';
import { TransfersController } from './transfers.controller';
import { TransfersService } from './transfers.service';

@Module({
  imports: [JobsModule],
  controllers: [TransfersController],
  providers: [TransfersService, Transfers],
  exports: [Transfers],
})
export class TransfersModule {}
