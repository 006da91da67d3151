import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { askGit, GitError, runGit, type GitOptions } from '../../git/run-git';
import { stowageHome } from '../../support/home';
import { hashOf } from '../../support/upload';
import { credentialEnvironment, withoutCredentials, type Address } from './address';

const FOLLOWED = 'refs/stowage/followed';
const [LISTING_MS, FETCHING_MS] = [2 * 60_000, 60 * 60_000];
const WITHOUT_QUESTIONS = {
  GIT_TERMINAL_PROMPT: '0',
  GCM_INTERACTIVE: 'never',
  SSH_ASKPASS_REQUIRE: 'never',
};

export interface Fetching {
  ref?: string;
  /** Nobody is there to answer a question, or to notice that git hangs. */
  isUnattended: boolean;
  signal: AbortSignal;
}

/** A bare repository that only this user can read. It holds no address, and can be deleted at any time. */
export const cacheOf = ({ name }: Address, ref = ''): string =>
  join(stowageHome().folder, 'repositories', hashOf(`${name}\n${ref}`).slice(0, 24));

/** Brings the cache up to date. Gives what to ask it for, or undefined if the repository lacks the ref. */
export async function fetchRef(address: Address, fetching: Fetching): Promise<string | undefined> {
  const { ref = 'HEAD' } = fetching;
  const cache = cacheOf(address, fetching.ref);
  const contact = (args: string[], limitMs: number, cwd?: string) =>
    runRemote(address, args, { ...fetching, cwd }, limitMs);
  const names = [`refs/heads/${ref}`, `refs/tags/${ref}`, ref];
  const listing = await contact(['ls-remote', '--', address.url, ...names, 'HEAD'], LISTING_MS);
  const hashes = new Map(
    [...listing.matchAll(/^(\w+)\t(.+)$/gm)].map(([, hash, name]) => [name!, hash!] as const),
  );
  const name = names.find((each) => hashes.has(each));
  if (!name && !/^[0-9a-f]{4,64}$/i.test(ref)) return undefined;

  const wanted = name ? FOLLOWED : ref;
  const fetch = async () => {
    if (!existsSync(join(cache, 'HEAD'))) {
      mkdirSync(cache, { recursive: true, mode: 0o700 });
      const format = [...hashes.values()][0]?.length === 64 ? ['--object-format=sha256'] : [];
      await runGit(['init', '--quiet', '--bare', '--template=', ...format], { cwd: cache });
    }
    const cached = await askGit(['--git-dir=.', 'rev-parse', '--verify', '--quiet', `${wanted}^{object}`], {
      cwd: cache,
    });
    if (cached && (!name || cached === hashes.get(name))) return;
    // A commit may be on any branch.
    const refspecs = name
      ? [`+${name}:${FOLLOWED}`]
      : ['+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*'];
    const flags = ['--quiet', '--no-tags', '--update-shallow', '--no-recurse-submodules'];
    await contact(['--git-dir=.', 'fetch', ...flags, '--', address.url, ...refspecs], FETCHING_MS, cache);
  };
  await fetch().catch((error: Error) => {
    // A git that was killed leaves its locks and half-written files behind.
    if (!/\.lock|not a git repository|corrupt|bad object|is empty/.test(error.message)) throw error;
    rmSync(cache, { recursive: true, force: true });
    return fetch();
  });
  return wanted;
}

async function runRemote(
  { name, credentials }: Address,
  args: string[],
  { cwd, isUnattended, signal }: Fetching & Pick<GitOptions, 'cwd'>,
  limitMs: number,
): Promise<string> {
  const stop = new AbortController();
  const abort = () => stop.abort();
  const timer = isUnattended ? setTimeout(abort, limitMs) : undefined;
  signal.addEventListener('abort', abort);
  try {
    const settings = ['http.lowSpeedLimit=1', 'http.lowSpeedTime=120', 'gc.autoDetach=false'];
    const output = await runGit([...settings.flatMap((setting) => ['-c', setting]), ...args], {
      cwd,
      env: { ...(isUnattended && WITHOUT_QUESTIONS), ...(credentials && credentialEnvironment(credentials)) },
      withoutTerminal: isUnattended,
      signal: stop.signal,
    });
    return output.toString();
  } catch (error) {
    if (!(error instanceof GitError) && !stop.signal.aborted) throw error;
    const said = stop.signal.aborted ? 'it did not answer in time' : (error as Error).message;
    const hint = /could not read Username/.test(said)
      ? '. Set STOWAGE_GIT_USERNAME and STOWAGE_GIT_PASSWORD'
      : '';
    // eslint-disable-next-line preserve-caught-error -- the cause may hold credentials
    throw new Error(`${name} cannot be fetched: ${withoutCredentials(said, credentials)}${hint}`);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}
