import { Module } from '@nestjs/common';
import { EntryLoader } from './entry-loader';
import { ImportLoader } from './import-loader';
import { MessageLoadConsumer } from './load.consumer';

@Module({
  providers: [MessageLoadConsumer, EntryLoader, ImportLoader],
})
export class LoadModule {}
