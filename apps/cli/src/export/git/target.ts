import { fewOf, shortHash } from '@stowage/contracts';
import { existsSync, mkdirSync, readdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { askGit, GitError, runGit, type GitOptions } from '../../git/run-git';
import { bookmarkIn, digestOf, type Bookmark } from './commit-message';
import type { Tree } from './fast-import';

/** Whatever the user's settings are, the files keep their bytes. */
const ATTRIBUTES = '* -text -ident -filter -working-tree-encoding\n';

/** A repository that is empty, or is as an earlier export has left it. */
export interface Target {
  options: GitOptions;
  objectFormat: string;
  head?: string;
  bookmark?: Bookmark;
  tree: Tree;
}

export const refusal = (cause: string) => new Error(`Nothing was written: ${cause}`);

export const isRepository = (folder: string) => existsSync(join(folder, '.git'));

export async function openTarget(folder: string, library: string): Promise<Target> {
  if (!isRepository(folder)) await create(folder);
  // If `.git` is damaged, git would go on to a repository that the folder lies in.
  const options = { cwd: folder, env: { GIT_CEILING_DIRECTORIES: dirname(realpathSync(folder)) } };
  try {
    const objectFormat =
      (await askGit(['rev-parse', '--show-object-format'], options)) === 'sha256' ? 'sha256' : 'sha1';
    const head = await askGit(['rev-parse', '--verify', '--quiet', 'HEAD'], options);
    if (head)
      return { options, objectFormat, head, ...(await earlierExport(folder, library, head, options)) };
    requireEmpty(folder);
    return { options, objectFormat, tree: new Map() };
  } catch (error) {
    throw error instanceof GitError ? refusal(`git cannot read ${folder}: ${error.message}`) : error;
  }
}

/** Moves the branch and its files on. Git refuses if a file of the user's is in the way. */
export async function advance(folder: string, { options }: Target, commit: string): Promise<void> {
  const flags = ['--ff-only', '--quiet', '--no-overwrite-ignore', '--no-verify-signatures', '--no-autostash'];
  await runGit(['merge', ...flags, commit], options).catch((error: Error) => {
    throw new Error(`No commit was added, as git cannot update the files in ${folder}: ${error.message}`);
  });
}

async function create(folder: string): Promise<void> {
  if (existsSync(folder)) requireEmpty(folder);
  const branch = (await askGit(['config', 'init.defaultBranch'])) ?? 'main';
  await runGit(['-c', `init.defaultBranch=${branch}`, 'init', '--quiet', resolve(folder)]);
  mkdirSync(join(folder, '.git/info'), { recursive: true });
  writeFileSync(join(folder, '.git/info/attributes'), ATTRIBUTES);
}

function requireEmpty(folder: string): void {
  if (!statSync(folder).isDirectory()) throw refusal(`${folder} is a file. Name a new or empty folder`);
  const names = readdirSync(folder).filter((name) => name !== '.git');
  if (names.length > 0)
    throw refusal(
      `${folder} holds ${fewOf(names)}, and no earlier "export --git". Name a new or empty folder`,
    );
}

async function earlierExport(folder: string, library: string, head: string, options: GitOptions) {
  const git = async (...args: string[]) => (await runGit(args, options)).toString();
  const latest = async (...filter: string[]) => {
    const output = await git(
      'rev-list',
      '--max-count=1',
      '--first-parent',
      '--format=%B',
      ...filter,
      head,
      '--',
    );
    return { hash: /^commit (\w+)/.exec(output)?.[1], bookmark: bookmarkIn(output) };
  };
  const { hash, bookmark } = await latest('--grep=^Stowage-State: ');
  if (!hash || !bookmark)
    throw refusal(
      `${folder} is a repository that "export --git" has not written. Name a new or empty folder`,
    );
  if (bookmark.library !== library)
    throw refusal(`${folder} holds the history of ${bookmark.library}, not of ${library}`);
  if (!(await askGit(['symbolic-ref', '--quiet', 'HEAD'], options)))
    throw refusal(`${folder} is on no branch. Switch back to the one that was exported to`);
  if (hash !== head)
    throw refusal(
      `${folder} has commits after ${shortHash(hash)} that Stowage has not written. Keep them on their branch, and export to another: git switch -c NAME ${shortHash(hash)}`,
    );

  const entries = (await git('ls-tree', '-r', '-z', head)).split('\0').filter(Boolean);
  const tree: Tree = new Map(
    entries.map((entry) => [entry.slice(entry.indexOf('\t') + 1), entry.split(/[ \t]/)[2]!]),
  );
  if (digestOf(tree) !== bookmark.files)
    throw refusal(
      `commit ${shortHash(head)} in ${folder} was amended or rebased, and its files are no longer those of ${library}. Switch to a commit from before that, or name a new folder`,
    );
  const status = await git('status', '--porcelain', '-z', '--no-renames', '--untracked-files=no');
  const changed = status.split('\0').flatMap((entry) => entry.slice(3) || []);
  if (changed.length > 0)
    throw refusal(`${folder} was changed by hand: ${fewOf(changed)}. "git stash" puts such changes aside`);
  return { bookmark, tree };
}
