import type { GitCommit } from '@stowage/contracts';
import { decodeText, describeSource } from '@stowage/formats';
import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { askGit, GitError, runGit } from '../../git/run-git';
import { pathInBundle } from '../../import/read-paths';
import type { Source } from '../source';
import { cacheOf, fetchRef, type Fetching } from './fetch';

const LAST_SECOND = Date.UTC(9999, 11, 31) / 1000;

/** A repository on this machine, or the cache of one that has an address. */
export class Repository {
  readonly cwd: string;
  /** Stands before each path, as a folder's name does in an import. */
  readonly root: string;
  /** A cache is named, as git may be set up not to find bare repositories. */
  readonly env: NodeJS.ProcessEnv;

  constructor(
    private readonly source: Source,
    private readonly fetching: Fetching,
  ) {
    const { address, path } = source;
    this.cwd = address ? cacheOf(address, fetching.ref) : path;
    this.env = address ? { GIT_DIR: '.' } : {};
    const place = (address?.name.replace(/^file:\/\//, '') ?? path).replace(/\/?\.git$/, '');
    this.root = address ? place.split(/[/:]/).at(-1) || 'root' : pathInBundle(place);
  }

  /** The commit that the followed ref is at now. */
  async head(): Promise<string> {
    const [{ address, name, path }, { ref }] = [this.source, this.fetching];
    if (!address && !existsSync(path)) throw new Error(`${name} does not exist`);
    const wanted = address ? await fetchRef(address, this.fetching) : (ref ?? 'HEAD');
    const hash = await (wanted ? this.resolve(wanted) : Promise.resolve(undefined)).catch((error: Error) => {
      throw error instanceof GitError
        ? new Error(`${name} cannot be read as a git repository: ${error.message}`)
        : error;
    });
    if (hash) return hash;
    throw new Error(
      ref
        ? `${name} has no branch, tag or commit "${ref}"`
        : `${name} has no commit on its default branch. If it has another branch, name that with --ref`,
    );
  }

  resolve(name: string): Promise<string | undefined> {
    return askGit(['rev-parse', '--verify', '--quiet', `${name}^{commit}`], this.options);
  }

  /** Undefined if they have none, or if the first is not in this repository. */
  async commonAncestor(earlier: string, head: string): Promise<string | undefined> {
    return askGit(['merge-base', earlier, head], this.options).catch(async (error: Error) => {
      if (await this.resolve(earlier)) throw error;
      return undefined;
    });
  }

  async isShallow(): Promise<boolean> {
    return (await askGit(['rev-parse', '--is-shallow-repository'], this.options)) === 'true';
  }

  /** The branch's own commits, oldest first. A merge stands for all that it brought in. */
  async line(head: string, after?: string): Promise<string[]> {
    const list = async (...flags: string[]) => {
      const output = await this.run(['rev-list', ...flags, after ? `${after}..${head}` : head, '--']);
      return output.toString().split('\n').filter(Boolean);
    };
    const line = await list('--first-parent', '--reverse');
    if (!after || line.length < 2) return line;
    // If `after` was itself merged in, the commits before that merge lack what it brought.
    const descendants = new Set(await list('--ancestry-path'));
    return line.filter((hash) => descendants.has(hash));
  }

  /** `encoding` is for an author or subject that is not UTF-8, and does not say what it is. */
  async describe(hash: string, encoding?: string): Promise<GitCommit> {
    const format = '--format=%x00%an <%ae>%x00%at%x00%s';
    const output = await this.run(['rev-list', '--max-count=1', '--encoding=UTF-8', format, hash, '--']);
    const text = isUtf8(output) ? output.toString() : decodedFields(output, encoding);
    const [, author = '', time = '', subject = ''] = text.split('\0');
    return {
      hash,
      author: oneLine(author, 300),
      time: new Date(Math.min(Number(time) || 0, LAST_SECOND) * 1000).toISOString(),
      subject: oneLine(subject, 500),
    };
  }

  run(args: string[]): Promise<Buffer> {
    return runGit(args, this.options);
  }

  get options() {
    return { cwd: this.cwd, env: this.env };
  }
}

function decodedFields(output: Buffer, encoding?: string): string {
  const decoded = (bytes: Buffer) =>
    isUtf8(bytes) ? bytes.toString() : decodeText(bytes, describeSource(bytes, 'T', encoding).encoding);
  const fields = output.toString('latin1').split('\0');
  return fields.map((field) => decoded(Buffer.from(field, 'latin1'))).join('\0');
}

const oneLine = (text: string, length: number) =>
  text
    .replace(/\p{Cc}+/gu, ' ')
    .trim()
    .slice(0, length)
    .toWellFormed();
