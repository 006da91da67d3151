import { Module } from '@nestjs/common';
import { AnalysisModule } from './analysis/analysis.module';
import { DictionaryModule } from './dictionary/dictionary.module';
import { ForeignModule } from './foreign/foreign.module';
import { ProfilesModule } from './profiles/profiles.module';
import { RecordingModule } from './recording/recording.module';
import { SetsModule } from './sets/sets.module';

@Module({
  imports: [AnalysisModule, DictionaryModule, ForeignModule, ProfilesModule, RecordingModule, SetsModule],
})
export class PredictModule {}
