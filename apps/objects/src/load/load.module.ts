import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/catalog.module';
import { EntriesModule } from '../entries/entries.module';
import { ImportLoader } from './import-loader';
import { ObjectLoadConsumer } from './load.consumer';

@Module({
  imports: [CatalogModule, EntriesModule],
  providers: [ObjectLoadConsumer, ImportLoader],
})
export class LoadModule {}
