export { MAX_ARCHIVE_BYTES } from './archives/unpacking';
export type { BundleEntry } from './bundle/entry';
export { bundleEnd, bundleEntry, bundleStart } from './bundle/write-bundle';
export { withBytes, type ByteSource, type Scratch } from './bytes';
export { messageFile, objectFile, type LibraryFile } from './export/library-files';
export { placeFiles, planExport, projectFiles } from './export/plan-export';
export { attempt, FormatError } from './format-error';
export { packPlan, type ContentGroup } from './import/pack-plan';
export type {
  ImportedFile,
  ImportedMessageFile,
  ImportedObject,
  ImportOptions,
  ImportPlan,
  TreeLayout,
  TreeOptions,
} from './import/plan';
export { readChanges, type FileChange } from './import/read-changes';
export { readImport, readTree } from './import/read-import';
export {
  hasWorkFileExtension,
  importRootDepth,
  mayBeSource,
  naturalFileKind,
  needsContent,
} from './layout/file-kinds';
export { isIgnoredFolder } from './layout/folders';
export { inferredKind } from './layout/inferred-type';
export { isMerelyLong } from './layout/object-names';
export { writeErrFile } from './messages/err-file';
export type { MessageText } from './messages/message-text';
export { readTranslations, translationHeading, type Translation } from './messages/translations';
export { strayBytesOf } from './text/doubts';
export { canonicalEncoding, encodeText } from './text/encodings';
export { decodeText } from './text/read-text';
export { describeSource, essentialText, sourceIdentity } from './text/source';
export { ebcdicPage } from './text/ebcdic';
export { isAnyWorkFile } from './import/work-files';
export { isWorkFile } from './transfer/records';
export { converted, travellingLines, type RuleCode } from './transfer/text-options';
export { TransferWriter } from './transfer/transfer-writer';
export { InternalWriter } from './work-files/internal-format';
export type { Packed, Unusable, WorkFileHead, WorkFileWriter } from './work-files/packed';
export { isInternalWorkFile, readEntries } from './work-files/read-entries';
