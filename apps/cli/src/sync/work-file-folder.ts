import {
  hasWorkFileExtension,
  inferredKind,
  isInternalWorkFile,
  isWorkFile,
  mayBeSource,
  naturalFileKind,
} from '@stowage/formats';
import { fileSource } from '@stowage/scratch';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readAt, walk } from '../import/walk';

const HEAD_BYTES = 4096;
const ARCHIVE = /\.(zip|tar|tgz|gz)$/i;
/** Programs that copy a file call it so until it is whole. */
const UNFINISHED = /^\.|(\.(tmp|part|partial|filepart|crdownload)|~)$/i;

export interface Arrival {
  name: string;
  modifiedAt: number;
}

export const byArrival = (one: Arrival, other: Arrival): number =>
  one.modifiedAt - other.modifiedAt || one.name.localeCompare(other.name, 'en', { numeric: true });

export function isWorkFileAt(path: string): boolean {
  const file = fileSource(path);
  try {
    const head = file.subarray(0, HEAD_BYTES);
    return isWorkFile(head) || isInternalWorkFile(head);
  } finally {
    file.close();
  }
}

/** The work files and archives that have arrived in a folder, oldest first. None if it is a tree of sources. */
export function workFilesIn(folder: string): Arrival[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const arrivals = readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || UNFINISHED.test(name) || naturalFileKind(name)) return [];
    const isTaken = hasWorkFileExtension(name) || ARCHIVE.test(name) || isWorkFileAt(path);
    return isTaken ? { name, modifiedAt: stats.mtimeMs } : [];
  });
  return arrivals.length === 0 || holdsSources(folder, arrivals) ? [] : arrivals.sort(byArrival);
}

function holdsSources(folder: string, arrivals: Arrival[]): boolean {
  const known = new Set(arrivals.map(({ name }) => `folder/${name}`));
  const isWanted = (path: string) => mayBeSource(path) && !known.has(path);
  for (const { path, location } of walk(Buffer.from(`${folder}/.`), 'folder', isWanted))
    if (naturalFileKind(path) ?? (location && inferredKind(readAt(location)))) return true;
  return false;
}
