import { Module } from '@nestjs/common';
import { BlameModule } from './blame/blame.module';
import { CallsModule } from './calls/calls.module';
import { ConsequencesModule } from './consequences/consequences.module';
import { DictionaryModule } from './dictionary/dictionary.module';
import { DiffModule } from './diff/diff.module';
import { FreshnessModule } from './freshness/freshness.module';
import { HistoryModule } from './history/history.module';
import { ImpactModule } from './impact/impact.module';
import { ListsModule } from './lists/lists.module';
import { ReferencesModule } from './references/references.module';
import { ReportsModule } from './reports/reports.module';
import { ScopeModule } from './scope/scope.module';
import { SearchModule } from './search/search.module';
import { UsesModule } from './uses/uses.module';
import { VerifyModule } from './verify/verify.module';

@Module({
  imports: [
    BlameModule,
    CallsModule,
    ConsequencesModule,
    DictionaryModule,
    DiffModule,
    FreshnessModule,
    HistoryModule,
    ImpactModule,
    ListsModule,
    ReferencesModule,
    ReportsModule,
    ScopeModule,
    SearchModule,
    UsesModule,
    VerifyModule,
  ],
})
export class ProjectionModule {}
