import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';

/** A hook sets these, and they would point git at another repository than the one that is named. */
const REPOSITORY_VARIABLES = [
  'GIT_DIR',
  'GIT_WORK_TREE',
  'GIT_COMMON_DIR',
  'GIT_INDEX_FILE',
  'GIT_OBJECT_DIRECTORY',
  'GIT_ALTERNATE_OBJECT_DIRECTORIES',
  'GIT_QUARANTINE_PATH',
  'GIT_PREFIX',
];

export interface GitOptions {
  /** The folder in which git runs. */
  cwd?: string;
  /** Added to this process's environment. */
  env?: NodeJS.ProcessEnv;
  /** Takes the terminal away from git and ssh, so that neither can ask anything. */
  withoutTerminal?: boolean;
  /** Stops git. */
  signal?: AbortSignal;
}

export class GitMissingError extends Error {
  constructor() {
    super('This needs the program "git", which is not on the PATH. Install git, and try again');
  }
}

/** Git has run, and failed. The message is what it said. */
export class GitError extends Error {
  constructor(
    command: string,
    readonly exitCode: number | null,
    stderr: string,
  ) {
    const lines = stderr.split(/[\r\n]+/).filter((line) => line.trim() && !line.startsWith('hint:'));
    const said = lines.map((line) => line.replace(/^(fatal|error): /, '').trim()).join(' ');
    super(said || `git ${command} ended with ${exitCode ?? 'a signal'}`);
  }
}

export interface RunningGit {
  stdin: ChildProcessWithoutNullStreams['stdin'];
  stdout: ChildProcessWithoutNullStreams['stdout'];
  /** Rejects with a `GitMissingError` or a `GitError`. */
  ended: Promise<void>;
}

/** For long input or output. */
export function startGit(args: string[], { cwd, env, withoutTerminal, signal }: GitOptions = {}): RunningGit {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.includes(name));
  // With `-C`, a folder that is missing is not taken for a program that is missing.
  const child = spawn('git', cwd === undefined ? args : ['-C', cwd, ...args], {
    env: { ...Object.fromEntries(inherited), LC_ALL: 'C', ...env },
    detached: withoutTerminal && process.platform !== 'win32',
    windowsHide: true,
    signal,
  });
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr = (stderr + text).slice(-4000)));
  // Why git has stopped reading is told by its exit.
  child.stdin.on('error', () => undefined);
  const ended = new Promise<void>((resolve, reject) => {
    child.on('error', (error: NodeJS.ErrnoException) =>
      reject(error.code === 'ENOENT' ? new GitMissingError() : error),
    );
    child.on('close', (code) => (code === 0 ? resolve() : reject(new GitError(args[0]!, code, stderr))));
  });
  // The caller may still be busy with the streams when git fails.
  ended.catch(() => undefined);
  return { stdin: child.stdin, stdout: child.stdout, ended };
}

/** Runs git to its end, and gives what it has printed. */
export async function runGit(
  args: string[],
  { input, ...options }: GitOptions & { input?: string | Uint8Array } = {},
): Promise<Buffer> {
  const { stdin, stdout, ended } = startGit(args, options);
  const chunks: Buffer[] = [];
  stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
  stdin.end(input);
  await ended;
  return Buffer.concat(chunks);
}

/** For a question that git answers with a line, or else with exit code 1. */
export async function askGit(args: string[], options?: GitOptions): Promise<string | undefined> {
  try {
    return (await runGit(args, options)).toString().replace(/\r?\n$/, '');
  } catch (error) {
    if (error instanceof GitError && error.exitCode === 1) return undefined;
    throw error;
  }
}
