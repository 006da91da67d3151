import { Module } from '@nestjs/common';
import { Analyser } from './analyser';
import { Sources } from './sources';

@Module({
  providers: [Analyser, Sources],
  exports: [Analyser],
})
export class AnalysisModule {}
