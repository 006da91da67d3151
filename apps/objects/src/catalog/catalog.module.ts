import { Module } from '@nestjs/common';
import { RangeModule } from '../range/range.module';
import { CatalogController } from './catalog.controller';
import { CatalogService } from './catalog.service';
import { XrefRules } from './xref-rules';

@Module({
  imports: [RangeModule],
  controllers: [CatalogController],
  providers: [CatalogService, XrefRules],
  exports: [XrefRules],
})
export class CatalogModule {}
