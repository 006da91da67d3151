import { isSafeRelativePath, type ProgrammingType } from '@stowage/natural';
import { attempt, FormatError } from '../format-error';
import { clutterCause, mayBeSource, naturalFileKind, sourceExtension } from '../layout/file-kinds';
import { LIBRARIES_FOLDER, MESSAGES_FOLDER, TYPE_FOLDERS } from '../layout/folders';
import { inferredKind } from '../layout/inferred-type';
import { LibraryFolders } from '../layout/library-folders';
import { fileStems, objectNameOf } from '../layout/object-names';
import { writeErrFile } from '../messages/err-file';
import { readMessageFile, sameMessages } from '../messages/message-file';
import type { MessageText } from '../messages/message-text';
import { headLines } from '../text/source';
import { withDdmName } from './ddm-title';

export interface ExportedObject {
  name: string;
  type: ProgrammingType;
  bytes: Uint8Array;
  encoding: string | null;
  /** The path it was imported from. Absent if it was renamed or never imported. */
  file?: string;
}

export interface ExportedMessages {
  language: number;
  messages: MessageText[];
  original?: { file: string; bytes: Uint8Array; encoding: string };
}

/** Paths are below the library's folder. */
export interface LibraryFile {
  bytes: Uint8Array;
  /** Present if an import would still read the same thing from there. */
  importedPath?: string;
  standardPath: string;
}

const projectLayout = new LibraryFolders();

export function objectFile(object: ExportedObject): LibraryFile {
  const { name, type, file } = object;
  const folder = TYPE_FOLDERS[type];
  if (type === '9') {
    if (!isSafeRelativePath(name)) throw new FormatError(`the resource name "${name}" is not a safe path`);
    const fits = file !== undefined && placeInLibrary(file)?.resourceName === name;
    return { bytes: object.bytes, standardPath: `${folder}/${name}`, ...(fits && { importedPath: file }) };
  }
  const encoding = object.encoding ?? 'utf-8';
  const bytes = type === 'V' ? withDdmName(object.bytes, encoding, name) : object.bytes;
  const head = headLines(bytes, encoding);
  const readsBack = (path: string) => {
    const kind = kindInLibrary(path, bytes);
    return kind?.kind === 'source' && kind.type === type && objectNameOf(path, type, head) === name;
  };
  const paths = fileStems(name).map((stem) => `${folder}/${stem}.${sourceExtension(type)}`);
  const standardPath = paths.find(readsBack);
  if (!standardPath) throw new FormatError(`"${name}" is not an object name that a file can carry`);
  return { bytes, standardPath, ...(file !== undefined && readsBack(file) && { importedPath: file }) };
}

/** Undefined if the language has no messages left. */
export function messageFile(library: string, exported: ExportedMessages): LibraryFile | undefined {
  const { language, messages, original } = exported;
  const standardPath = (extension: string) =>
    `${MESSAGES_FOLDER}/N${String(language).padStart(2, '0')}APMSL.${extension}`;
  const kind = original && kindInLibrary(original.file, original.bytes);
  const isOwn = original && kind?.kind === 'messages' && kind.language === language;
  if (isOwn) {
    const imported = attempt(() => readMessageFile(original.bytes, kind.binary, original.encoding));
    if (!(imported instanceof FormatError) && sameMessages(imported, messages)) {
      const { bytes, file } = original;
      return { bytes, importedPath: file, standardPath: standardPath(kind.binary ? 'MSG' : 'ERR') };
    }
  }
  if (messages.length === 0) return undefined;
  return {
    bytes: Buffer.from(writeErrFile(library, messages)),
    standardPath: standardPath('ERR'),
    ...(isOwn && { importedPath: original.file.replace(/MSG$/i, 'ERR') }),
  };
}

function placeInLibrary(file: string) {
  if (!isSafeRelativePath(file) || clutterCause(file)) return undefined;
  const placement = projectLayout.place(`${LIBRARIES_FOLDER}/ANY/${file}`);
  return placement?.file === file ? placement : undefined;
}

function kindInLibrary(file: string, bytes: Uint8Array) {
  const placement = placeInLibrary(file);
  if (!placement || placement.resourceName !== undefined) return undefined;
  return mayBeSource(file) ? inferredKind(bytes) : naturalFileKind(file);
}
