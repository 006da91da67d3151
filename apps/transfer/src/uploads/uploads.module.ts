import { Module } from '@nestjs/common';
import { UploadArea } from './upload-area';
import { UploadsController } from './uploads.controller';
import { UploadsService } from './uploads.service';

@Module({
  controllers: [UploadsController],
  providers: [UploadArea, UploadsService],
  exports: [UploadArea],
})
export class UploadsModule {}
