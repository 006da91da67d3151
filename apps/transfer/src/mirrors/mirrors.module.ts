import { Module } from '@nestjs/common';
import { Mirrors } from './mirrors';
import { MirrorsController } from './mirrors.controller';
import { MirrorsService } from './mirrors.service';

@Module({
  controllers: [MirrorsController],
  providers: [MirrorsService, Mirrors],
  exports: [Mirrors],
})
export class MirrorsModule {}
