import { Module } from '@nestjs/common';
import { FreshnessModule } from '../freshness/freshness.module';
import { ConsequencesController } from './consequences.controller';
import { ConsequencesService } from './consequences.service';

@Module({
  imports: [FreshnessModule],
  controllers: [ConsequencesController],
  providers: [ConsequencesService],
})
export class ConsequencesModule {}
