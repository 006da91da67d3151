import { Module } from '@nestjs/common';
import { FreshnessModule } from '../freshness/freshness.module';
import { SearchView } from './search-view';
import { SearchController } from './search.controller';
import { SearchService } from './search.service';

@Module({
  imports: [FreshnessModule],
  controllers: [SearchController],
  providers: [SearchView, SearchService],
})
export class SearchModule {}
