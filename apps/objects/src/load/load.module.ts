import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/catalog.module';
import { ObjectLoadConsumer } from './load.consumer';

@Module({ imports: [CatalogModule], providers: [ObjectLoadConsumer] })
export class LoadModule {}
