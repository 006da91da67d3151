import { Module } from '@nestjs/common';
import { RangeModule } from '../range/range.module';
import { TranslationsController } from './translations.controller';
import { TranslationsService } from './translations.service';

@Module({
  imports: [RangeModule],
  controllers: [TranslationsController],
  providers: [TranslationsService],
})
export class TranslationModule {}
