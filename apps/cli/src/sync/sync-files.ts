import { FormatError, needsContent, type ImportPlan } from '@stowage/formats';
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { findFiles, OpenFiles, readPaths } from '../import/read-paths';
import type { FoundFile } from '../import/walk';
import { isSettings, requireUndamaged } from './damage';
import { Overtaken, Refused, type MirrorLink, type Step, type Synced } from './mirror-link';
import { isWorkFileAt } from './work-file-folder';

/** Changes whenever a file that a sync would read is written, added, moved or removed. */
export function fingerprintOf(path: string, found?: FoundFile[]): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile()) return `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
  const hash = createHash('sha256');
  for (const { path: name, size, modifiedAt, unreadable } of found ?? findFiles([path], needsContent))
    if (size !== undefined || unreadable) hash.update(`${name}\0${size} ${modifiedAt} ${unreadable}\0`);
  return hash.digest('hex');
}

/** Syncs a folder, an archive or a work file. `settled` is the fingerprint that it must still have. */
export function syncFiles(
  link: MirrorLink,
  path: string,
  { settled, ...step }: Partial<Step> & { settled?: string } = {},
): Promise<Synced> {
  return link.withRetries(async () => {
    const opened = new OpenFiles();
    const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
    let seen = settled ?? (isFile ? fingerprintOf(path) : undefined);
    const inspect = (files: FoundFile[]) => {
      seen ??= fingerprintOf(path, files);
      // What such a folder holds would seem to be deleted, and such a project's steplibs too.
      const closed = files.find((file) => file.isUnlisted ?? (file.unreadable && isSettings(file.path)));
      if (closed) throw new Refused(`Nothing was changed. ${closed.path} ${closed.unreadable}`);
    };
    const confirm = () => {
      if (seen === undefined || fingerprintOf(path) === seen) return;
      const Failure = settled ? Error : Overtaken;
      throw new Failure(`Nothing was changed. ${path} is still being written`);
    };
    try {
      await link.whenIdle();
      const plan = await readPaths([path], link.options, opened, link.progress, inspect);
      requireWhole(plan, path);
      const kind = !isFile ? 'folder' : isWorkFileAt(path) ? 'work-file' : 'archive';
      return await link.sync(plan, { kind, ...step, confirm });
    } catch (error) {
      // A file that was listed can be gone or cut short by the time that it is read.
      if (error instanceof FormatError || (error as NodeJS.ErrnoException).syscall) confirm();
      throw error instanceof FormatError ? new Refused(`Nothing was changed. ${error.message}`) : error;
    } finally {
      opened.close();
    }
  });
}

function requireWhole(plan: ImportPlan, path: string): void {
  requireUndamaged(plan);
  if (!plan.isWhole)
    throw new Refused(
      `${path} is not a folder, an archive or a work file, so it says nothing of the rest of a library. "stowage import" takes single files`,
    );
}
