import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathInBundle } from '../import/read-paths';
import { parseAddress, type Address } from './git/address';
import type { SyncOptions } from './options';

export interface Source {
  /** As its mirror and events name it: an absolute path, or an address without credentials. */
  name: string;
  /** Where to read it, unless it has an address. */
  path: string;
  address?: Address;
  /** Its commits are synced, not its files as they lie there. */
  isRepository: boolean;
}

export function sourceOf(given: string, { ref, history }: SyncOptions): Source {
  if (given === '') throw new Error('The source is empty: expected a path, or the address of a repository');
  const address = existsSync(given) ? undefined : parseAddress(given);
  if (address) return { name: address.name, path: '', address, isRepository: true };
  const path = resolve(given);
  // All the rest of that library would seem to be deleted.
  const [root = '', library, part] = pathInBundle(path).split('/');
  if (
    root.toLowerCase() === 'natural-libraries' &&
    part &&
    statSync(path, { throwIfNoEntry: false })?.isDirectory()
  )
    throw new Error(
      `${given} is only a part of the library ${library}. Name the library's folder, or use "stowage import"`,
    );
  const isBare = ['HEAD', 'objects', 'refs'].every((part) => existsSync(join(path, part)));
  return { name: nameOf(path), path, isRepository: ref !== undefined || Boolean(history) || isBare };
}

/** The last part may be a link such as `latest`, which is one source wherever it points. */
function nameOf(path: string): string {
  const folder = dirname(path);
  const name = join(existsSync(folder) ? realpathSync(folder) : folder, basename(path));
  return name.replace(/\p{Cc}/gu, '?');
}
