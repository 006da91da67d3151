import type { ImportSelection } from '@stowage/contracts';
import { bundleEnd, bundleEntry, bundleStart, naturalFileKind, type BundleEntry } from '@stowage/formats';
import { MAX_SOURCE_BYTES } from '@stowage/natural';
import { constants } from 'node:fs';
import { lstat, readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';

/** The files of a folder of the exchange area, as one upload. */
export async function* bundleOf(folder: string, selection: ImportSelection): AsyncGenerator<Uint8Array> {
  yield bundleStart();
  for (const name of (await readdir(folder)).filter((each) => isOfKind(each, selection)).sort())
    yield* bundleEntry({ path: `files/${name}`, ...(await entryOf(join(folder, name))) });
  yield bundleEnd();
}

/** Files of other types and forms stay out, or they could clash with the wanted ones. */
function isOfKind(name: string, { types, forms }: ImportSelection): boolean {
  const found = naturalFileKind(name);
  if (!found || found.kind === 'messages') return true;
  return (types?.includes(found.type) ?? true) && forms !== (found.kind === 'source' ? 'cataloged' : 'saved');
}

async function entryOf(file: string): Promise<Omit<BundleEntry, 'path'>> {
  try {
    const stats = await lstat(file);
    if (!stats.isFile()) return { skipped: 'not a regular file' };
    if (!['source', 'compiled'].includes(naturalFileKind(basename(file))?.kind ?? ''))
      return { skipped: 'its extension is not that of a Natural object' };
    if (stats.size > MAX_SOURCE_BYTES)
      return { unreadable: `has ${stats.size} bytes; the limit is ${MAX_SOURCE_BYTES / 2 ** 20} MiB` };
    const bytes = await readFile(file, { flag: constants.O_RDONLY | constants.O_NOFOLLOW });
    return { modifiedAt: stats.mtime.toISOString(), bytes };
  } catch (error) {
    return { unreadable: `cannot be read (${(error as NodeJS.ErrnoException).code})` };
  }
}
