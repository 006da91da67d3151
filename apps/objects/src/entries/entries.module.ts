import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/catalog.module';
import { EntryLoader } from './entry-loader';

@Module({
  imports: [CatalogModule],
  providers: [EntryLoader],
  exports: [EntryLoader],
})
export class EntriesModule {}
