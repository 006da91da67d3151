import { createHash } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { startGit, type GitOptions, type RunningGit } from '../../git/run-git';

/** Git wants a name to build on. It is given up at the end, so the repository never has it. */
const SCRATCH_REF = 'refs/stowage/export';

/** The ID of each file's blob, by its path. */
export type Tree = Map<string, string>;

export interface Person {
  /** `Name <address>`, or only a name. */
  who: string;
  time: string;
}

export interface NewCommit {
  author: Person;
  committer: Person;
  message: string;
}

/** Writes blobs and commits into a repository, and moves no branch. */
export class FastImport {
  private readonly git: RunningGit;
  private readonly printed: Promise<string>;
  private readonly known: Set<string>;
  private hasCommits = false;

  constructor(
    options: GitOptions,
    private readonly objectFormat: string,
    private readonly parent: string | undefined,
    private tree: Tree,
  ) {
    this.git = startGit(['fast-import', '--quiet', '--done'], options);
    this.printed = text(this.git.stdout);
    this.known = new Set(tree.values());
  }

  async blob(bytes: Uint8Array): Promise<string> {
    const id = createHash(this.objectFormat).update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
    if (!this.known.has(id)) await this.write('blob\n', ...data(bytes));
    this.known.add(id);
    return id;
  }

  /** False if the tree is that of the last commit. */
  async commit(tree: Tree, describe: () => NewCommit): Promise<boolean> {
    const changes = [
      ...[...this.tree.keys()].flatMap((path) => (tree.has(path) ? [] : `D ${quoted(path)}\n`)),
      ...[...tree].flatMap(([path, id]) =>
        this.tree.get(path) === id ? [] : `M 100644 ${id} ${quoted(path)}\n`,
      ),
    ];
    if (changes.length === 0) return false;
    const { author, committer, message } = describe();
    await this.write(
      `commit ${SCRATCH_REF}\nmark :1\nauthor ${identity(author)}\ncommitter ${identity(committer)}\n`,
      ...data(Buffer.from(message)),
      this.parent && !this.hasCommits ? `from ${this.parent}\n` : '',
      `${changes.join('')}\n`,
    );
    [this.tree, this.hasCommits] = [tree, true];
    return true;
  }

  /** Gives the hash of the last new commit. */
  async end(): Promise<string | undefined> {
    this.git.stdin.end(`${this.hasCommits ? `get-mark :1\nreset ${SCRATCH_REF}\n\n` : ''}done\n`);
    await this.git.ended;
    return (await this.printed).trim() || undefined;
  }

  private async write(...parts: (string | Uint8Array)[]): Promise<void> {
    const bytes = Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
    const error = await new Promise<Error | null | undefined>((resolve) =>
      this.git.stdin.write(bytes, resolve),
    );
    // Why git has stopped reading is told by its exit.
    if (error) await this.git.ended.then(() => Promise.reject(error));
  }
}

const data = (bytes: Uint8Array) => [`data ${bytes.length}\n`, bytes, '\n'];

/** No path has a control character or a backslash. */
const quoted = (path: string) => `"${path.replaceAll('"', '\\"')}"`;

function identity({ who, time }: Person): string {
  const [, name = who, address = who.includes('@') ? who : ''] = /^(.*)<([^<>]*)>$/s.exec(who) ?? [];
  const plain = (part: string) => part.replace(/[<>\p{Cc}]/gu, '').trim();
  const seconds = Math.max(0, Math.floor(Date.parse(time) / 1000));
  return `${plain(name) || plain(address) || 'unknown'} <${plain(address)}> ${seconds} +0000`;
}
