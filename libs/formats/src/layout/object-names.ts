import {
  namespaceOf,
  NATIONAL_CHARACTERS,
  objectNameProblem,
  parseDdm,
  readSourceHeader,
  type ObjectType,
} from '@stowage/natural';
import { stemOf, upperCase, withoutTextSuffix } from './paths';

const MAX_LONG_NAME = 32;
const UNSAFE_IN_FILE_NAME = new RegExp(`[^A-Z0-9_@$&#+${NATIONAL_CHARACTERS}-]`, 'g');
const WINDOWS_DEVICE = /^(?:CON|PRN|AUX|NUL|COM\d|LPT\d)$/;

/** The name of the object in a file, given the first lines of its source. */
export function objectNameOf(path: string, type: ObjectType, head: readonly string[]): string {
  const stem = upperCase(stemOf(withoutTextSuffix(path)));
  const title = type === 'V' ? parseDdm(head)?.name : undefined;
  if (title) return title;
  if (stem.includes('%')) {
    return stem.replace(/%[2-7][0-9A-F]|%C[23]%[89AB][0-9A-F]/g, decodeURIComponent);
  }
  const declared = type === 'V' ? undefined : readSourceHeader(head).name;
  if (!declared || objectNameProblem(declared, 'object')) return stem;
  // Headers go stale when an object is copied, so one counts only where the file's name cannot be the object's.
  return declared === `#${stem}` || objectNameProblem(stem, 'object') ? declared : stem;
}

/** File stems for an object, the plainest first. An escaped stem is never overruled by a header. */
export function fileStems(name: string): string[] {
  const escaped = (text: string) => text.replace(UNSAFE_IN_FILE_NAME, percentEscape);
  const literal = percentEscape(name.charAt(0)) + escaped(name.slice(1));
  return WINDOWS_DEVICE.test(name) ? [literal] : [escaped(name), literal];
}

/** True for a name that breaks the rule only by its length, as files made outside Natural often do. */
export function isMerelyLong(name: string, type: ObjectType): boolean {
  if (namespaceOf(type) !== 'object' || name.length <= 8 || name.length > MAX_LONG_NAME) return false;
  const rest = [...name.slice(8)].map((character) => `A${character}`);
  return [name.slice(0, 8), ...rest].every((part) => !objectNameProblem(part, 'object'));
}

function percentEscape(character: string): string {
  return Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
}
