import { Module } from '@nestjs/common';
import { FreshnessModule } from '../freshness/freshness.module';
import { ScopedReads } from './scoped-reads';
import { StructureController } from './structure.controller';
import { StructureService } from './structure.service';

@Module({
  imports: [FreshnessModule],
  controllers: [StructureController],
  providers: [ScopedReads, StructureService],
  exports: [ScopedReads],
})
export class ScopeModule {}
