import { Module } from '@nestjs/common';
import { AnalysisModule } from '../analysis/analysis.module';
import { ForeignProgramsController } from './foreign-programs.controller';
import { ForeignProgramsService } from './foreign-programs.service';

@Module({
  imports: [AnalysisModule],
  controllers: [ForeignProgramsController],
  providers: [ForeignProgramsService],
})
export class ForeignModule {}
