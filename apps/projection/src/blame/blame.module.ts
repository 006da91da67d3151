import { Module } from '@nestjs/common';
import { FreshnessModule } from '../freshness/freshness.module';
import { BlameController } from './blame.controller';
import { BlameService } from './blame.service';

@Module({
  imports: [FreshnessModule],
  controllers: [BlameController],
  providers: [BlameService],
})
export class BlameModule {}
