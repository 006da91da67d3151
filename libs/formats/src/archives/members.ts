import type { BundleEntry } from '../bundle/entry';
import { naturalFileKind } from '../layout/file-kinds';

const LINK = 'a link, which is not followed';

/** The path of an archive's member. Undefined for a folder. */
export function memberPath(name: string): string | undefined {
  const path = name.replaceAll('\\', '/').replace(/^(?:\.\/)+/, '');
  return path === '' || path.endsWith('/') ? undefined : path;
}

export function linkCause(path: string): Pick<BundleEntry, 'skipped' | 'unreadable'> {
  return naturalFileKind(path) ? { unreadable: LINK } : { skipped: LINK };
}
