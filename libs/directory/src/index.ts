export { matchingForms, requireInterval } from './criteria';
export { Dictionaries, type DictionaryPair } from './dictionaries';
export {
  dictionaryChangeTable,
  dictionaryEntities,
  DictionaryEntity,
  dictionaryTable,
  findDictionaryObjects,
  findDocumentation,
  foldDictionary,
  rowKeyOf,
} from './dictionary';
export { directoryEntities, directoryTables, foldDirectory } from './fold';
export { INCLUDED_AS_SOURCE, isUsable, selectedForms } from './forms';
export { findLibraries, LibraryEntity, type Library } from './libraries';
export { libraryMatches, readable, requireInRange } from './library-ranges';
export { findObjects, keyOf, ObjectEntity, objectSubject, toStoredObject } from './objects';
export type { ObjectKey, ObjectRow } from './objects';
export { inNamespacesOf, nameMatches, objectNameMatches } from './patterns';
