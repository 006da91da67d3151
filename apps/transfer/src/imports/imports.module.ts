import { Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module';
import { UploadsModule } from '../uploads/uploads.module';
import { Imports } from './imports';
import { ImportsController } from './imports.controller';
import { ImportsService } from './imports.service';

@Module({
  imports: [JobsModule, UploadsModule],
  controllers: [ImportsController],
  providers: [ImportsService, Imports],
  exports: [Imports],
})
export class ImportsModule {}
