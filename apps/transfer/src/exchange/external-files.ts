import {
  givesWay,
  NOT_ALLOWED,
  Problem,
  rejectedRow,
  rowOf,
  type EntryOf,
  type TransferRow,
} from '@stowage/contracts';
import { hashOf } from '@stowage/event-store';
import type { Packed } from '@stowage/formats';
import { MAX_SOURCE_BYTES } from '@stowage/natural';
import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { lstat, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Work } from '../transfers/work';
import { exchangeFolder } from './exchange-area';

type File = EntryOf<'file'>;

const NOT_READ = '0'.repeat(64);
const NEEDS_ADMIN = 'only an administrator changes the exchange area';

/** The regular files of a folder of the exchange area. Their hashes follow when they are packed. */
export async function listFiles({ config, caller, findings }: Work, path: string): Promise<File[]> {
  caller.access.require('import');
  const folder = await exchangeFolder(config, path);
  const files: File[] = [];
  for (const name of (await readdir(folder)).sort()) {
    const stats = await lstat(join(folder, name));
    if (stats.size > MAX_SOURCE_BYTES)
      findings.notes.push(
        `${name} in ${path} is over ${MAX_SOURCE_BYTES / 2 ** 20} MiB, and was passed over`,
      );
    else if (stats.isFile())
      files.push({
        kind: 'file',
        path,
        name,
        hash: NOT_READ,
        size: stats.size,
        at: stats.mtime.toISOString(),
      });
  }
  return files;
}

export async function packFile({ config }: Work, file: File): Promise<Packed> {
  const bytes = await readFile(join(await exchangeFolder(config, file.path), file.name), {
    flag: constants.O_RDONLY | constants.O_NOFOLLOW,
  });
  const hash = hashOf(bytes);
  return { entry: { ...file, hash, size: bytes.length }, contents: new Map([[hash, bytes]]) };
}

export async function deleteFile({ config, caller }: Work, index: number, file: File): Promise<TransferRow> {
  if (!caller.access.allows('admin')) return rejectedRow(index, file, NOT_ALLOWED, NEEDS_ADMIN);
  if (!caller.dryRun) await rm(join(await exchangeFolder(config, file.path), file.name), { force: true });
  return rowOf(index, file, 'Deleted');
}

/** Writing the same bytes again counts as loading them, so that a job can be run again after a crash. */
export async function storeFile(
  { config, caller, request, run }: Work,
  index: number,
  file: File,
): Promise<TransferRow> {
  if (!caller.access.allows('admin')) return rejectedRow(index, file, NOT_ALLOWED, NEEDS_ADMIN);
  try {
    const target = join(await exchangeFolder(config, file.path), file.name);
    const existing = await lstat(target).catch(() => undefined);
    if (existing?.isFile() && existing.size === file.size && hashOf(await readFile(target)) === file.hash)
      return rowOf(index, file, 'Loaded');
    if (existing && !(existing.isFile() && givesWay(request.replace, existing.mtime.toISOString(), file.at)))
      return rejectedRow(index, file, 'Not Replaced');
    if (!caller.dryRun) {
      const temporary = `${target}.${randomUUID()}.tmp`;
      await writeFile(temporary, await run.uploads.get(run.job.upload, file.hash), { flag: 'wx' });
      await rename(temporary, target);
    }
    return rowOf(index, file, existing ? 'Replaced' : 'Loaded');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!(error instanceof Problem) && !/^E[A-Z]+$/.test(code ?? '')) throw error;
    return rejectedRow(
      index,
      file,
      'Not Loaded',
      error instanceof Problem ? error.message : `it cannot be written (${code})`,
    );
  }
}
