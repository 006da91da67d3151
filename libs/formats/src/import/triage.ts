import { isSafeRelativePath, MAX_SOURCE_BYTES } from '@stowage/natural';
import type { BundleEntry } from '../bundle/entry';
import { FormatError } from '../format-error';
import {
  clutterCause,
  hasWorkFileExtension,
  isLibraryIndex,
  isProjectFile,
  needsContent,
} from '../layout/file-kinds';
import { extensionOf } from '../layout/paths';
import { TOO_LARGE } from '../text/source';

const MAX_PATH_LENGTH = 1024;
export const WORK_FILE_IN_TREE = 'a work file: import it on its own';

/** Why a file is out whatever its place in the tree. */
export function exclusionOf({ path, skipped, unreadable }: BundleEntry) {
  const passedOver = skipped ?? clutterCause(path);
  const cause = passedOver ?? pathFault(path) ?? unreadable;
  if (cause === undefined) return undefined;
  const status = passedOver === undefined && needsContent(path) ? 'rejected' : 'skipped';
  return { path: path.slice(0, MAX_PATH_LENGTH), status, cause } as const;
}

function pathFault(path: string): string | undefined {
  if (path.length > MAX_PATH_LENGTH) return `its path is longer than ${MAX_PATH_LENGTH} characters`;
  if (isSafeRelativePath(path) && path.isWellFormed()) return undefined;
  return 'unsafe path: it could lead out of its folder, or holds a control character';
}

/** The bytes of a file that is to be imported. */
export function contentOf({ bytes, source }: Pick<BundleEntry, 'bytes' | 'source'>): Uint8Array {
  if (source || (bytes && bytes.length > MAX_SOURCE_BYTES)) throw new FormatError(TOO_LARGE);
  if (!bytes) throw new FormatError('its content was not sent');
  return bytes;
}

/** Why a file that is no object, resource or message file is skipped. */
export function foreignFileCause(path: string): string {
  if (isProjectFile(path, '.project')) return 'Eclipse project settings: not needed';
  if (isLibraryIndex(path)) return "Natural's index of the library folder: the files themselves are read";
  if (hasWorkFileExtension(path)) return 'not a work file in Transfer format';
  switch (extensionOf(path)) {
    case 'ZIP':
      return 'a zip: import it on its own';
    case 'TAR':
    case 'TGZ':
    case 'GZ':
      return 'an archive: import it on its own';
    case 'ERR':
    case 'MSG':
      return 'not named like a message file: call it NnnAPMSL, nn being the language (01 for English)';
    case 'TXT':
    case '':
      return 'has no Natural type: to import it, give it an extension such as .NSP (program) or .NST (text)';
    default:
      return 'not a Natural file';
  }
}
