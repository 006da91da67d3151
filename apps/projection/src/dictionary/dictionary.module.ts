import { Module } from '@nestjs/common';
import { Dictionaries } from '@stowage/directory';
import { FreshnessModule } from '../freshness/freshness.module';
import { DictionaryController } from './dictionary.controller';
import { DictionaryService } from './dictionary.service';

@Module({
  imports: [FreshnessModule],
  controllers: [DictionaryController],
  providers: [DictionaryService, Dictionaries],
})
export class DictionaryModule {}
