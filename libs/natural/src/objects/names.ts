import type { Namespace } from './types';

const LIBRARY_NAME = /^[A-Z][A-Z0-9_-]{0,7}$/;
/** What national EBCDIC code pages have in the places of `#`, `@` and `$`. */
export const NATIONAL_CHARACTERS = '§£ÆØÅÄÖÑ';
const LETTER = `A-Z${NATIONAL_CHARACTERS}`;
const OBJECT_NAME = new RegExp(`^(?:[${LETTER}]|[#+](?=.))[${LETTER}0-9_/@$&#-]{0,7}$`);
const DDM_NAME = new RegExp(`^[${LETTER}][${LETTER}0-9_/@$&#-]{0,31}$`);
const MAX_RESOURCE_NAME = 253;
const OTHER_NAME = new RegExp(`^[${LETTER}0-9_/@$&#+-]+$`);
const OTHER_NAME_LENGTHS: Partial<Record<Namespace, number>> = { debug: 12, rule: 32 };

/** Why an upper-cased name cannot be a library's, or undefined if it can. */
export function libraryNameProblem(name: string): string | undefined {
  if (LIBRARY_NAME.test(name)) return undefined;
  return 'a library name has 1 to 8 characters: a letter, then letters, digits, - or _';
}

/** Why a name cannot be an object's, or undefined if it can. Only resource names keep their case. */
export function objectNameProblem(name: string, namespace: Namespace): string | undefined {
  if (namespace === 'resource') {
    if (name.length <= MAX_RESOURCE_NAME && isSafeRelativePath(name)) return undefined;
    return `a resource name is a relative path of at most ${MAX_RESOURCE_NAME} characters`;
  }
  if (namespace === 'ddm') {
    if (DDM_NAME.test(name)) return undefined;
    return 'a DDM name has 1 to 32 characters: a letter, then letters, digits or - _ / @ $ & #';
  }
  if (namespace === 'fdt')
    return /^[1-9]\d{0,4}-[1-9]\d{0,4}$/.test(name) ? undefined : 'an FDT is named by its file, as DBID-FNR';
  if (namespace !== 'object') {
    const length = OTHER_NAME_LENGTHS[namespace] ?? 8;
    if (OTHER_NAME.test(name) && name.length <= length) return undefined;
    return `this kind of name has 1 to ${length} characters: letters, digits or - _ / @ $ & # +`;
  }
  if (OBJECT_NAME.test(name)) return undefined;
  return 'an object name has 1 to 8 characters: a letter, # or +, then letters, digits or - _ / @ $ & #';
}

/** True for a `/`-separated path that stays below the folder it is joined to, on any system. */
export function isSafeRelativePath(path: string): boolean {
  if (/[\\\p{Cc}]|^[A-Za-z]:/u.test(path)) return false;
  return path.split('/').every((part) => part !== '' && part !== '.' && part !== '..');
}
