import {
  namespaceOf,
  objectNameProblem,
  parseDdm,
  readSourceHeader,
  type ObjectType,
} from '@stowage/natural';
import type { BundleEntry } from '../bundle/entry';
import { withBytesOf } from '../bytes';
import { FormatError } from '../format-error';
import { naturalFileKind } from '../layout/file-kinds';
import type { Placement } from '../layout/library-folders';
import { isMerelyLong, objectNameOf } from '../layout/object-names';
import { baseName, parentOf, stemOf, upperCase } from '../layout/paths';
import { messageFileText, readMessageFile } from '../messages/message-file';
import { doubtsAbout, strayBytesOf } from '../text/doubts';
import { headLines } from '../text/source';
import { utcTimestamp } from '../timestamps';
import type { CodePages } from './code-pages';
import type { Libraries } from './libraries';
import type { ImportedMessageFile, ImportedObject } from './plan';
import type { Report } from './report';
import { contentOf } from './triage';

const MAX_LANGUAGE = 60;

export interface ImportContext {
  report: Report;
  libraries: Libraries;
  codePages: CodePages;
}

export interface FoundObject {
  object: ImportedObject;
  /** Equal for a source file and the compiled file that belongs to it. */
  pairKey?: string;
  compiledPath?: string;
}

export interface FoundMessages {
  messageFile: ImportedMessageFile;
  guessed: boolean;
}

/** A file that is accepted so far. It is read to the end once the code pages are known. */
export interface Draft {
  path: string;
  complete(): FoundObject | FoundMessages;
}

/** Undefined if the file is neither a Natural file nor a resource. */
export function draftFile(
  entry: BundleEntry,
  placement: Placement | undefined,
  context: ImportContext,
): Draft | undefined {
  const { path } = entry;
  const kind = naturalFileKind(path);
  const resourceName = placement?.resourceName;
  if (!kind && resourceName === undefined) return undefined;
  const [bytes, file] = [contentOf(entry), placement?.file ?? baseName(path)];
  const content = <More>(more: More) => withBytesOf(entry, { file, ...more });
  const library = context.libraries.choose(path, placement);
  const modifiedAt = utcTimestamp(entry.modifiedAt);
  const common = { path, library, ...(modifiedAt && { savedAt: modifiedAt }) };

  if (!kind || resourceName !== undefined) {
    const name = checkedName(resourceName ?? '', '9');
    const source = content({ encoding: null, guessed: false });
    return { path, complete: () => ({ object: { ...common, name, type: '9', source } }) };
  }
  if (kind.kind === 'messages') return draftMessages({ path, library, file, bytes }, kind, context);

  const { type } = kind;
  const pairKey = [placement?.folder ?? parentOf(path), upperCase(stemOf(path)), type].join('\n');
  if (kind.kind === 'compiled') {
    const name = checkedName(objectNameOf(path, type, []), type);
    return { path, complete: () => ({ object: { ...common, name, type, compiled: content({}) }, pairKey }) };
  }
  const settledEncoding = context.codePages.examine(library, bytes);
  const complete = () => {
    const source = content(settledEncoding());
    const text = { bytes: source.bytes, encoding: source.encoding };
    const head = headLines(text.bytes, text.encoding);
    const described = describeFile(path, type, head, context.report);
    for (const doubt of doubtsAbout(text, type, head)) context.report.note(path, doubt);
    return { object: { ...common, type, source, ...described }, pairKey };
  };
  return { path, complete };
}

export function checkedName(name: string, type: ObjectType): string {
  const problem = objectNameProblem(name, namespaceOf(type));
  if (!problem || isMerelyLong(name, type)) return name;
  throw new FormatError(`"${name.slice(0, 40)}" is no valid name: ${problem}`);
}

function describeFile(path: string, type: ObjectType, head: string[], report: Report) {
  const name = checkedName(objectNameOf(path, type, head), type);
  if (type === 'V' && !parseDdm(head)) report.note(path, 'the DDM has no title line, so its file names it');
  const header = readSourceHeader(head);
  const savedAt = utcTimestamp(header.savedAt);
  return {
    name,
    ...(header.mode && type !== 'V' && { mode: header.mode }),
    ...(header.user && { user: header.user }),
    ...(savedAt && { savedAt }),
  };
}

function draftMessages(
  found: Required<Pick<ImportedMessageFile, 'path' | 'library' | 'file' | 'bytes'>>,
  { language, binary }: { language: number; binary: boolean },
  context: ImportContext,
): Draft {
  if (language < 1 || language > MAX_LANGUAGE) {
    throw new FormatError(`is named for language ${language}, but languages run from 1 to ${MAX_LANGUAGE}`);
  }
  const settledEncoding = context.codePages.examine(found.library, messageFileText(found.bytes, binary));
  const complete = () => {
    const { encoding, guessed } = settledEncoding();
    const messages = readMessageFile(found.bytes, binary, encoding);
    const stray = strayBytesOf({ bytes: messageFileText(found.bytes, binary), encoding });
    const doubt = messages.length === 0 ? 'the file holds no message' : stray;
    if (doubt) context.report.note(found.path, doubt);
    return { messageFile: { ...found, language, encoding, messages }, guessed };
  };
  return { path: found.path, complete };
}
