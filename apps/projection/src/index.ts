import {
  dictionaryChangeTable,
  dictionaryEntities,
  dictionaryTable,
  directoryEntities,
  directoryTables,
} from '@stowage/directory';
import type { ServiceDefinition } from '@stowage/platform';
import { whyIncomplete } from './freshness/lag';
import { LibraryVersionEntity, libraryVersionTable } from './freshness/library-versions';
import { commitColumn, HistoryEntity, historyTable, HistoryView } from './history/history-view';
import { DirectoryView } from './lists/directory-view';
import { MessageKeyEntity, messageKeyTable, MessageView } from './lists/message-view';
import { ProjectionModule } from './projection.module';
import { XrefKeyEntity, xrefKeyTable } from './references/xref-keys';
import { stoppedColumn, xrefEntities, xrefTables } from './references/xref-tables';
import { XrefView } from './references/xref-view';
import { SearchEntryEntity, searchTables, SearchTextEntity, SearchView } from './search/search-view';

export const projectionService: ServiceDefinition = {
  name: 'projection',
  module: ProjectionModule,
  calls: ['objects', 'predict', 'messages'],
  storage: {
    entities: [
      ...directoryEntities,
      MessageKeyEntity,
      ...xrefEntities,
      ...dictionaryEntities,
      SearchEntryEntity,
      SearchTextEntity,
      HistoryEntity,
      LibraryVersionEntity,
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
      libraryVersionTable,
      xrefKeyTable,
      commitColumn,
    ],
  },
  whyNotReady: whyIncomplete,
  consumers: [
    { source: 'objects', batchSize: 2000, handler: DirectoryView, rebuilds: true },
    { source: 'messages', batchSize: 1000, handler: MessageView, rebuilds: true },
    { source: 'predict', batchSize: 2000, handler: XrefView, rebuilds: true },
    { source: 'objects', name: 'history', batchSize: 2000, handler: HistoryView, rebuilds: true },
    { source: 'objects', name: 'search', batchSize: 500, handler: SearchView, rebuilds: true },
  ],
};
