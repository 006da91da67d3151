import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../bin/stowage.js', import.meta.url));
const SOME_REJECTED = 4;

export async function inScratch(work) {
  const scratch = mkdtempSync(join(tmpdir(), 'stowage-bench-'));
  try {
    return await work(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Runs the CLI with just these settings, and gives its JSON. */
export const cliWith =
  (env, cli = CLI) =>
  (...args) =>
    new Promise((resolve, reject) =>
      execFile(
        process.execPath,
        [cli, ...args, '--json'],
        { env, maxBuffer: Infinity },
        (error, stdout, stderr) =>
          error && error.code !== SOME_REJECTED
            ? reject(new Error(`stowage ${args[0]}: ${stderr || stdout}`))
            : resolve(JSON.parse(stdout)),
      ),
    );

/** Only the given settings are passed on: a benchmark must never write to a configured store. */
export async function startLocalServer(home, { cli = CLI, settings } = {}) {
  const env = { PATH: process.env.PATH, STOWAGE_HOME: home, STOWAGE_PORT: '0', ...settings };
  // With `node --cpu-prof`, the server is profiled too.
  const server = spawn(process.execPath, [...process.execArgv, cli, 'serve'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  await Promise.race([once(server.stdout, 'data'), ended]);
  const read = (file) => readFileSync(join(home, file), 'utf8').trim();
  const stop = () => (server.kill(), ended);
  return {
    env,
    url: JSON.parse(read('server.json')).url,
    token: read('token'),
    pids: { server: server.pid },
    stowage: cliWith(env, cli),
    stop,
  };
}

export async function withLocalServer(home, work, options) {
  const server = await startLocalServer(home, options);
  return work(server).finally(server.stop);
}
