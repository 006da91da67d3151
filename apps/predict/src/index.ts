import {
  dictionaryChangeTable,
  dictionaryEntities,
  dictionaryTable,
  directoryEntities,
  directoryTables,
  foldDictionary,
} from '@stowage/directory';
import type { ServiceDefinition } from '@stowage/platform';
import { PredictModule } from './predict.module';
import { foldProfiles, ProfileEntity, profileTable } from './profiles/profiles';
import { RecordingConsumer } from './recording/recording.consumer';
import { foldXref, ProgressEntity, XrefEntity, xrefTables } from './recording/state';
import { foldSets, SetEntity, setTable } from './sets/state';

export const predictService: ServiceDefinition = {
  name: 'predict',
  module: PredictModule,
  calls: ['objects'],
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
  // Small enough that the views take in one batch while the next is analysed.
  consumers: [{ source: 'objects', batchSize: 750, handler: RecordingConsumer, rebuilds: true }],
};
