import type { GitCommit } from '@stowage/contracts';
import {
  needsContent,
  readChanges,
  readTree,
  withBytes,
  type BundleEntry,
  type FileChange,
  type ImportPlan,
  type TreeLayout,
  type TreeOptions,
} from '@stowage/formats';
import { startGit } from '../../git/run-git';
import { showReading } from '../../import/read-paths';
import { LINK, shownName } from '../../import/walk';
import type { Progress } from '../../support/progress';
import { Blobs } from './blobs';
import type { Repository } from './repository';

/** Changes are held in memory. Beyond these, reading the whole tree costs little more. */
const [MAX_CHANGES, MAX_CHANGED_BYTES] = [1000, 32 * 1024 * 1024];
const [ABSENT, SUBMODULE] = ['000000', '160000'];

const isFile = (mode: string) => mode.startsWith('100');

/** Turns commits into plans, which can be used until the next is read. */
export class CommitReader {
  private readonly blobs: Blobs;

  constructor(
    private readonly repository: Repository,
    private readonly progress: Progress,
  ) {
    this.blobs = new Blobs(repository.options);
  }

  async whole({ hash, time }: GitCommit, options: TreeOptions): Promise<ImportPlan> {
    const files: BundleEntry[] = [];
    const [paths, hashes, submodules]: [string[], string[], string[]] = [[], [], []];
    for await (const record of this.records(['ls-tree', '-r', '-z', hash])) {
      const tab = record.indexOf('\t');
      const [mode, path] = [record.toString('latin1', 0, 6), this.pathOf(record.subarray(tab + 1))];
      if (mode === SUBMODULE) submodules.push(path);
      else if (!isFile(mode)) files.push({ path, skipped: LINK });
      else if (!needsContent(path)) files.push({ path });
      else hashes[paths.push(path) - 1] = record.toString('latin1', '100644 blob '.length, tab);
    }
    await this.blobs.load(hashes, (done, total) =>
      this.progress.show(`Unpacking: ${done} of ${total} files`),
    );
    for (const [index, path] of paths.splice(0).entries()) {
      const blob = this.blobs.get(hashes[index]!);
      files.push(
        typeof blob === 'string' ? { path, unreadable: blob } : withBytes({ path, modifiedAt: time }, blob),
      );
    }
    const plan = await readTree({ name: '', files, isWhole: true }, options, showReading(this.progress));
    for (const path of submodules)
      plan.notes.push({ path, note: 'a submodule, which is not followed. Sync its own repository' });
    return plan;
  }

  /** Of what has changed since an earlier commit. Undefined if the whole tree has to be read. */
  async changes(
    earlier: string,
    { hash, time }: GitCommit,
    layout: TreeLayout,
    options: TreeOptions,
  ): Promise<ImportPlan | undefined> {
    const changed: { path: string; hashes: (string | undefined)[] }[] = [];
    const flags = ['-r', '-z', '--raw', '--no-renames', '--relative', '--ignore-submodules=none'];
    let fields: string[] | undefined;
    for await (const record of this.records(['diff-tree', ...flags, earlier, hash, '--'])) {
      if (!fields) {
        fields = record.toString('latin1', 1).split(' ');
        continue;
      }
      const [modes, hashes] = [fields.slice(0, 2), fields.slice(2, 4)];
      if (changed.length === MAX_CHANGES || !modes.every((mode) => isFile(mode) || mode === ABSENT))
        return undefined;
      changed.push({
        path: this.pathOf(record),
        hashes: hashes.map((each, side) => (modes[side] === ABSENT ? undefined : each)),
      });
      fields = undefined;
    }
    const needed = changed.filter(({ path }) => needsContent(path));
    await this.blobs.load(needed.flatMap(({ hashes }) => hashes.filter((each) => each !== undefined)));

    const changes: FileChange[] = [];
    let size = 0;
    for (const { path, hashes } of changed) {
      const sides: (Uint8Array | undefined)[] = [];
      for (const each of hashes) {
        const blob = !each ? undefined : needsContent(path) ? this.blobs.get(each) : () => new Uint8Array();
        if (typeof blob === 'string' || size > MAX_CHANGED_BYTES) return undefined;
        sides.push(blob?.());
        size += sides.at(-1)?.length ?? 0;
      }
      changes.push({ path, before: sides[0], after: sides[1], modifiedAt: time });
    }
    return readChanges(layout, changes, options);
  }

  close(): void {
    this.blobs.close();
  }

  private pathOf(name: Buffer): string {
    const parts = name.toString('latin1').split('/');
    return [this.repository.root, ...parts.map((part) => shownName(Buffer.from(part, 'latin1')))].join('/');
  }

  /** What git prints, cut at each NUL. */
  private async *records(args: string[]): AsyncGenerator<Buffer> {
    const { stdin, stdout, ended } = startGit(args, this.repository.options);
    stdin.end();
    let rest = Buffer.alloc(0);
    for await (const chunk of stdout as AsyncIterable<Buffer>) {
      rest = Buffer.concat([rest, chunk]);
      for (let end; (end = rest.indexOf(0)) >= 0; rest = rest.subarray(end + 1)) yield rest.subarray(0, end);
    }
    await ended;
  }
}
