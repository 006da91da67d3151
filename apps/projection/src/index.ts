import {
  Dictionaries,
  dictionaryChangeTable,
  dictionaryEntities,
  dictionaryTable,
  directoryEntities,
  directoryTables,
} from '@stowage/directory';
import type { ServiceDefinition } from '@stowage/platform';
import { CallsController } from './calls/calls.controller';
import { TargetsController } from './calls/targets.controller';
import { ConsequencesController } from './consequences/consequences.controller';
import { DictionaryController } from './dictionary/dictionary.controller';
import { DiffController } from './diff/diff.controller';
import { whyIncomplete } from './freshness/lag';
import { LibraryStampEntity, libraryStampTable } from './freshness/library-stamps';
import { Lulls } from './freshness/lulls';
import { Views } from './freshness/views';
import { HistoryEntity, historyTable, HistoryView } from './history/history-view';
import { HistoryController } from './history/history.controller';
import { ImpactController } from './impact/impact.controller';
import { DirectoryView } from './lists/directory-view';
import { LibrariesController } from './lists/libraries.controller';
import { MessageKeyEntity, messageKeyTable, MessageView } from './lists/message-view';
import { ObjectsController } from './lists/objects.controller';
import { ReferencesController } from './references/references.controller';
import { XrefKeyEntity, xrefKeyTable } from './references/xref-keys';
import { stoppedColumn, xrefEntities, xrefTables } from './references/xref-tables';
import { XrefView } from './references/xref-view';
import { ReportsController } from './reports/reports.controller';
import { ScopedReads } from './scope/scoped-reads';
import { StructureController } from './scope/structure.controller';
import { SearchEntryEntity, searchTables, SearchTextEntity, SearchView } from './search/search-view';
import { SearchController } from './search/search.controller';
import { UsesController } from './uses/uses.controller';
import { VerifyController } from './verify/verify.controller';

export const projectionService: ServiceDefinition = {
  name: 'projection',
  peers: ['objects', 'predict', 'messages'],
  storage: {
    entities: [
      ...directoryEntities,
      MessageKeyEntity,
      ...xrefEntities,
      ...dictionaryEntities,
      SearchEntryEntity,
      SearchTextEntity,
      HistoryEntity,
      LibraryStampEntity,
      XrefKeyEntity,
    ],
    migrations: [
      directoryTables,
      dictionaryTable,
      messageKeyTable,
      xrefTables,
      searchTables,
      historyTable,
      stoppedColumn,
      dictionaryChangeTable,
      libraryStampTable,
      xrefKeyTable,
    ],
  },
  controllers: [
    LibrariesController,
    ObjectsController,
    ReferencesController,
    CallsController,
    TargetsController,
    UsesController,
    ReportsController,
    StructureController,
    VerifyController,
    ImpactController,
    SearchController,
    HistoryController,
    DiffController,
    ConsequencesController,
    DictionaryController,
  ],
  whyNotReady: whyIncomplete,
  providers: [Views, ScopedReads, Lulls, Dictionaries],
  consumers: [
    { source: 'objects', batchSize: 2000, handler: DirectoryView, rebuilds: true },
    { source: 'messages', batchSize: 1000, handler: MessageView, rebuilds: true },
    { source: 'predict', batchSize: 2000, handler: XrefView, rebuilds: true },
    { source: 'objects', name: 'history', batchSize: 2000, handler: HistoryView, rebuilds: true },
    { source: 'objects', name: 'search', batchSize: 500, handler: SearchView, rebuilds: true },
  ],
};
