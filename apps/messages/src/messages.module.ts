import { Module } from '@nestjs/common';
import { CopyModule } from './copy/copy.module';
import { EditingModule } from './editing/editing.module';
import { LoadModule } from './load/load.module';
import { RangeModule } from './range/range.module';
import { ReadingModule } from './reading/reading.module';
import { TranslationModule } from './translation/translation.module';
import { UndoModule } from './undo/undo.module';

@Module({
  imports: [CopyModule, EditingModule, LoadModule, RangeModule, ReadingModule, TranslationModule, UndoModule],
})
export class MessagesModule {}
