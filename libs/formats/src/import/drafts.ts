import {
  namespaceOf,
  objectNameProblem,
  parseDdm,
  readSourceHeader,
  type ObjectType,
} from '@stowage/natural';
import type { BundleEntry } from '../bundle/entry';
import { withBytesOf, type Scratch } from '../bytes';
import { attempt, FormatError } from '../format-error';
import { naturalFileKind, type NaturalFileKind } from '../layout/file-kinds';
import type { Placement } from '../layout/library-folders';
import { isMerelyLong, objectNameOf } from '../layout/object-names';
import { baseName, parentOf, stemOf, upperCase, withoutTextSuffix } from '../layout/paths';
import { messageFileText, readMessageFile } from '../messages/message-file';
import { doubtsAbout, strayBytesOf } from '../text/doubts';
import type { TextEncoding } from '../text/sniff';
import { headLines } from '../text/source';
import { utcTimestamp } from '../timestamps';
import type { CodePages } from './code-pages';
import type { Libraries } from './libraries';
import type { ImportedMessageFile, ImportedObject, Subject } from './plan';
import { Unfit, type Report } from './report';
import { contentOf } from './triage';

const MAX_LANGUAGE = 60;

export interface ImportContext {
  report: Report;
  libraries: Libraries;
  codePages: CodePages;
  scratch: Scratch;
}

export interface FoundObject {
  object: ImportedObject;
  /** Equal for a source file and the compiled file that belongs to it. Absent in a tree without compiled files. */
  pairKey?: string;
  /** Only its content says that it is a source. */
  isInferred?: true;
  compiledPath?: string;
}

export interface FoundMessages {
  messageFile: ImportedMessageFile;
  guessed: boolean;
}

/** A file that is accepted so far. If its code page has to be guessed, it is read to the end later. */
export type Draft =
  | FoundObject
  | FoundMessages
  | { path: string; subject: () => Subject; complete: () => FoundObject | FoundMessages };

function onceSettled(
  path: string,
  subject: () => Subject,
  encoding: TextEncoding | (() => TextEncoding),
  complete: (encoding: TextEncoding) => FoundObject | FoundMessages,
): Draft {
  return typeof encoding === 'function'
    ? { path, subject, complete: () => complete(encoding()) }
    : complete(encoding);
}

/** What is known of a file of a tree before it is read. It is a resource, or has a kind. */
export interface PlacedFile {
  entry: BundleEntry;
  placement: Placement | undefined;
  kind: NaturalFileKind | undefined;
  mayHavePartner: boolean;
}

export function subjectOf({ entry: { path }, placement, kind }: PlacedFile, libraries: Libraries): Subject {
  const library = libraries.intendedFor(placement);
  if (!kind || placement?.resourceName !== undefined) return { library, name: placement?.resourceName };
  return kind.kind === 'messages'
    ? { library, language: kind.language }
    : { library, name: objectNameOf(path, kind.type, []) };
}

/** `bytes` are the entry's. They are looked at here, and nothing holds on to them afterwards. */
export function draftFile(placed: PlacedFile, bytes: Uint8Array, context: ImportContext): Draft {
  const { entry, placement, kind } = placed;
  const { path } = entry;
  const [library, file] = [context.libraries.choose(path, placement), placement?.file ?? baseName(path)];
  if (!kind || placement?.resourceName !== undefined) {
    const name = checkedName(placement?.resourceName ?? '', '9');
    const source = withBytesOf(entry, { file, encoding: null, guessed: false });
    return { object: { path, library, name, type: '9', source, ...fileTime(entry) } };
  }
  if (kind.kind === 'messages') return draftMessages({ path, library, file, bytes }, kind, context);
  const { type } = kind;
  if (kind.kind === 'compiled') {
    const [name, compiled] = [checkedName(objectNameOf(path, type, []), type), withBytesOf(entry, { file })];
    return {
      object: { path, library, name, type, compiled, ...fileTime(entry) },
      pairKey: pairKeyOf(placed, library, type),
    };
  }
  const encoding = context.codePages.examine({ library, path }, bytes);
  const source = { placed, library, file, type };
  return typeof encoding === 'function'
    ? deferredSource(source, encoding, context)
    : foundSource(source, bytes, encoding, context.report);
}

interface SourceFile {
  placed: PlacedFile;
  library: string;
  file: string;
  type: ObjectType;
}

function deferredSource(source: SourceFile, encoding: () => TextEncoding, context: ImportContext): Draft {
  const { entry } = source.placed;
  return {
    path: entry.path,
    subject: () => subjectOf(source.placed, context.libraries),
    complete: () => foundSource(source, contentOf(entry), encoding(), context.report),
  };
}

function foundSource(
  { placed, library, file, type }: SourceFile,
  bytes: Uint8Array,
  { encoding, guessed }: TextEncoding,
  report: Report,
): FoundObject {
  const { entry } = placed;
  const { path } = entry;
  const head = headLines(bytes, encoding);
  const isInferred = !naturalFileKind(path);
  const name = attempt(() => checkedName(objectNameOf(path, type, head), type));
  if (name instanceof FormatError)
    throw isInferred ? new Unfit(`reads as Natural, but ${name.message}`) : name;
  const header = readSourceHeader(head);
  if (type === 'V' && !parseDdm(head)) report.note(path, 'the DDM has no title line, so its file names it');
  for (const doubt of doubtsAbout({ bytes, encoding }, type, head)) report.note(path, doubt);
  const object: ImportedObject = {
    path,
    library,
    name,
    type,
    source: withBytesOf(entry, { file, encoding, guessed }),
  };
  const savedAt = utcTimestamp(header.savedAt) ?? utcTimestamp(entry.modifiedAt);
  if (savedAt) object.savedAt = savedAt;
  if (header.mode && type !== 'V') object.mode = header.mode;
  if (header.user) object.user = header.user;
  return { object, pairKey: pairKeyOf(placed, library, type), ...(isInferred && { isInferred }) };
}

function fileTime({ modifiedAt }: BundleEntry) {
  const savedAt = utcTimestamp(modifiedAt);
  return savedAt ? { savedAt } : {};
}

function pairKeyOf(
  { entry: { path }, placement, mayHavePartner }: PlacedFile,
  library: string,
  type: ObjectType,
) {
  if (!mayHavePartner) return undefined;
  return [
    placement?.folder ?? parentOf(path),
    library,
    upperCase(stemOf(withoutTextSuffix(path))),
    type,
  ].join('\n');
}

export function checkedName(name: string, type: ObjectType): string {
  const problem = objectNameProblem(name, namespaceOf(type));
  if (!problem || isMerelyLong(name, type)) return name;
  throw new FormatError(`"${name.slice(0, 40)}" is no valid name: ${problem}`);
}

function draftMessages(
  found: Required<Pick<ImportedMessageFile, 'path' | 'library' | 'file' | 'bytes'>>,
  { language, binary }: { language: number; binary: boolean },
  context: ImportContext,
): Draft {
  checkLanguage(language);
  const settled = context.codePages.examine(found, messageFileText(found.bytes, binary));
  return onceSettled(
    found.path,
    () => ({ library: found.library, language }),
    settled,
    ({ encoding, guessed }) => {
      const messages = readMessageFile(found.bytes, binary, encoding);
      const stray = strayBytesOf({ bytes: messageFileText(found.bytes, binary), encoding });
      const doubt = messages.length === 0 ? 'the file holds no message' : stray;
      if (doubt) context.report.note(found.path, doubt);
      return { messageFile: { ...found, language, encoding, messages }, guessed };
    },
  );
}

export function checkLanguage(language: number): void {
  if (language < 1 || language > MAX_LANGUAGE) {
    throw new FormatError(`is named for language ${language}, but languages run from 1 to ${MAX_LANGUAGE}`);
  }
}
