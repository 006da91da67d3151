import { Module } from '@nestjs/common';
import { UploadsModule } from '../uploads/uploads.module';
import { WorkFilesController } from './work-files.controller';
import { WorkFilesService } from './work-files.service';

@Module({
  imports: [UploadsModule],
  controllers: [WorkFilesController],
  providers: [WorkFilesService],
})
export class WorkFilesModule {}
