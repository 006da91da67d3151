import { Module } from '@nestjs/common';
import { SetsController } from './sets.controller';
import { SetsService } from './sets.service';
import { SetStore } from './state';

@Module({
  controllers: [SetsController],
  providers: [SetsService, SetStore],
})
export class SetsModule {}
