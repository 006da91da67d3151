import { Module } from '@nestjs/common';
import { FreshnessModule } from '../freshness/freshness.module';
import { HistoryView } from './history-view';
import { HistoryController } from './history.controller';
import { HistoryService } from './history.service';

@Module({
  imports: [FreshnessModule],
  controllers: [HistoryController],
  providers: [HistoryView, HistoryService],
})
export class HistoryModule {}
