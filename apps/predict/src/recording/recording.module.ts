import { Module } from '@nestjs/common';
import { AnalysisModule } from '../analysis/analysis.module';
import { RecordingConsumer } from './recording.consumer';

@Module({
  imports: [AnalysisModule],
  providers: [RecordingConsumer],
})
export class RecordingModule {}
