import {
  Dictionaries,
  dictionaryChangeTable,
  dictionaryEntities,
  dictionaryTable,
  directoryEntities,
  directoryTables,
  foldDictionary,
} from '@stowage/directory';
import type { ServiceDefinition } from '@stowage/platform';
import { Analyser } from './analysis/analyser';
import { DictionaryController } from './dictionary/dictionary.controller';
import { Drafts } from './dictionary/drafts';
import { MaintenanceController } from './dictionary/maintenance.controller';
import { UndoController } from './dictionary/undo.controller';
import { ForeignProgramsController } from './foreign/foreign-programs.controller';
import { foldProfiles, ProfileEntity, profileTable } from './profiles/profiles';
import { ProfilesController } from './profiles/profiles.controller';
import { RecordingConsumer } from './recording/recording.consumer';
import { foldXref, ProgressEntity, XrefEntity, xrefTables } from './recording/state';
import { SetsController } from './sets/sets.controller';
import { foldSets, SetEntity, SetStore, setTable } from './sets/state';

export const predictService: ServiceDefinition = {
  name: 'predict',
  peers: ['objects'],
  storage: {
    entities: [
      ...directoryEntities,
      XrefEntity,
      ProgressEntity,
      ...dictionaryEntities,
      SetEntity,
      ProfileEntity,
    ],
    migrations: [directoryTables, dictionaryTable, xrefTables, setTable, profileTable, dictionaryChangeTable],
    async fold(transaction, events) {
      for (const fold of [foldXref, foldDictionary, foldSets, foldProfiles]) await fold(transaction, events);
    },
  },
  controllers: [
    DictionaryController,
    MaintenanceController,
    UndoController,
    SetsController,
    ProfilesController,
    ForeignProgramsController,
  ],
  providers: [Analyser, SetStore, Dictionaries, Drafts],
  // Small enough that the views take in one batch while the next is analysed.
  consumers: [{ source: 'objects', batchSize: 750, handler: RecordingConsumer, rebuilds: true }],
};
