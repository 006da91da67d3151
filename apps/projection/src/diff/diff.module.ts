import { Module } from '@nestjs/common';
import { FreshnessModule } from '../freshness/freshness.module';
import { DiffController } from './diff.controller';
import { DiffService } from './diff.service';

@Module({
  imports: [FreshnessModule],
  controllers: [DiffController],
  providers: [DiffService],
})
export class DiffModule {}
