import { canBeCataloged, OBJECT_TYPE_CODES, type ObjectType } from '@stowage/natural';
import { isIgnoredFolder, isLibrariesFolder, isResourceFolder, isStandardFolder } from './folders';
import { baseName, extensionOf, withoutTextSuffix } from './paths';

export type NaturalFileKind =
  { kind: 'source' | 'compiled'; type: ObjectType } | { kind: 'messages'; language: number; binary: boolean };

/** The last character of an extension is the type code, but for DDMs. */
const extensionLetter = (type: ObjectType) => (type === 'V' ? 'D' : type);
const TYPES_BY_LETTER = new Map<string, ObjectType>(
  OBJECT_TYPE_CODES.filter((type) => type !== '9').map((type) => [extensionLetter(type), type]),
);
const WORK_FILE_EXTENSIONS = new Set(['FLE', 'SYSTRANS', 'SAG', 'WRK', 'TRF', 'TRN', 'UNL']);
const NEUTRAL_EXTENSIONS = new Set(['', 'TXT', 'DAT']);
const CLUTTER = /^(?:\._.*|\.DS_Store|Thumbs\.db|desktop\.ini|Icon\r|\.gitkeep)$/i;

export function sourceExtension(type: ObjectType): string {
  return `NS${extensionLetter(type)}`;
}

/** What the name of a file says about it. Undefined if it is not the name of a Natural file. */
export function naturalFileKind(path: string): NaturalFileKind | undefined {
  const [, form, letter = ''] = /^N([SG])(.)$/.exec(extensionOf(withoutTextSuffix(path))) ?? [];
  const type = TYPES_BY_LETTER.get(letter);
  if (type && form === 'S') return { kind: 'source', type };
  if (type && canBeCataloged(type)) return { kind: 'compiled', type };
  const [, language] = /^N(\d\d)APMSL\.(?:ERR|MSG)$/i.exec(baseName(path)) ?? [];
  if (!language) return undefined;
  return { kind: 'messages', language: Number(language), binary: extensionOf(path) === 'MSG' };
}

export function isLibraryIndex(path: string): boolean {
  return baseName(path).toUpperCase() === 'FILEDIR.SAG';
}

export function isProjectFile(path: string, name: '.natural' | '.paths' | '.project'): boolean {
  return baseName(path).toLowerCase() === name;
}

export function hasWorkFileExtension(path: string): boolean {
  return WORK_FILE_EXTENSIONS.has(extensionOf(path)) && !isLibraryIndex(path);
}

/** Work files have no fixed extension, so their content has to tell. */
export function mayBeWorkFile(path: string): boolean {
  return hasWorkFileExtension(path) || NEUTRAL_EXTENSIONS.has(extensionOf(path));
}

/** True where only the content can tell whether the file is a source. */
export function mayBeSource(path: string): boolean {
  return ['', 'TXT'].includes(extensionOf(path)) && !naturalFileKind(path);
}

/** Why a file is passed over wherever it lies and whatever it holds. */
export function clutterCause(path: string): string | undefined {
  const folder = path.split('/').slice(0, -1).find(isIgnoredFolder);
  if (folder) return `lies in ${folder}, a folder of another tool`;
  return CLUTTER.test(baseName(path)) ? 'a housekeeping file of another tool' : undefined;
}

/** False where the name alone shows that a file found in a folder is not imported. */
export function needsContent(path: string): boolean {
  if (clutterCause(path)) return false;
  return (
    naturalFileKind(path) !== undefined ||
    isProjectFile(path, '.natural') ||
    isProjectFile(path, '.paths') ||
    mayBeWorkFile(path) ||
    path.split('/').slice(0, -1).some(isResourceFolder)
  );
}

/** How many trailing parts of an imported file's or folder's absolute path show its library. */
export function importRootDepth(absolutePathParts: readonly string[]): number {
  const parts = absolutePathParts.filter((part) => part !== '');
  const libraries = parts.findLastIndex(isLibrariesFolder);
  if (libraries >= 0) return parts.length - libraries;
  const resources = parts.lastIndexOf('RES');
  if (resources > 0) return parts.length - resources + 1;
  const [name = '', parent = ''] = parts.toReversed();
  if (isStandardFolder(name)) return Math.min(2, parts.length);
  // Without the test of the name, every project under ~/src would count as part of a library.
  const isNatural = naturalFileKind(name) !== undefined || extensionOf(name) === 'TXT';
  return isNatural && isStandardFolder(parent) ? Math.min(3, parts.length) : 1;
}
