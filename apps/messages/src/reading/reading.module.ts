import { Module } from '@nestjs/common';
import { LookUpController } from './look-up.controller';
import { LookUpService } from './look-up.service';
import { ReadController } from './read.controller';
import { ReadService } from './read.service';

@Module({
  controllers: [LookUpController, ReadController],
  providers: [LookUpService, ReadService],
})
export class ReadingModule {}
