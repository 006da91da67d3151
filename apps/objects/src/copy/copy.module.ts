import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/catalog.module';
import { RangeModule } from '../range/range.module';
import { CopyController } from './copy.controller';
import { CopyService } from './copy.service';

@Module({
  imports: [CatalogModule, RangeModule],
  controllers: [CopyController],
  providers: [CopyService],
})
export class CopyModule {}
