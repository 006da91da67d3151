import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import supertest from 'supertest';
import { afterAll, beforeAll } from 'vitest';
import { createDatabase } from './database';
import { temporaryFolder } from './temporary-folder';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SAMPLE = join(ROOT, 'sample');
const CLI = join(ROOT, 'bin/stowage.js');

/** Starts a built program with only the given settings, whatever the developer's shell has. */
export const launch = (program, args, env) => launchCommand([process.execPath, program, ...args], env);

export function launchCommand([program, ...args], env, options = {}) {
  const child = spawn(program, args, { env: { PATH: process.env.PATH, ...env }, ...options });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return {
    child,
    output,
    ended,
    stop: (signal = 'SIGTERM') => (child.kill(signal), ended),
    /** The first match of the pattern in what the program prints. */
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => {
          const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
          if (!match) return;
          for (const stream of [child.stdout, child.stderr]) stream.off('data', look);
          resolve(match);
        };
        look();
        child.stdout.on('data', look);
        child.stderr.on('data', look);
        void ended.then(() => reject(new Error(`${program} ended early:\n${output.stdout}${output.stderr}`)));
      }),
  };
}

/** `stowage(...args)` gives the code and output; `stowage.json(...args)` the JSON. */
export function cliWith(env, cli = CLI) {
  const withInput = (input, ...args) => {
    const { child, ended } = launch(cli, args, env);
    child.stdin.end(input);
    return ended;
  };
  const stowage = (...args) => withInput('', ...args);
  const json = async (...args) => JSON.parse((await stowage(...args, '--json')).stdout);
  return Object.assign(stowage, { json, withInput });
}

export const apiOf = (url, token) => supertest.agent(url).auth(token, { type: 'bearer' });

export async function serve(home, env = {}, ...args) {
  const server = launch(CLI, ['serve', ...args], {
    STOWAGE_HOME: home,
    STOWAGE_PORT: '0',
    STOWAGE_CHECK_TRANSACTIONS: 'true',
    ...env,
  });
  const [, url] = await server.printed(/serving at (\S+),[^]*password/);
  const token = readFileSync(join(home, 'token'), 'utf8').trim();
  return { ...server, url, token, api: apiOf(url, token), stowage: cliWith({ STOWAGE_HOME: home }) };
}

/** A local server for the tests of one file. Its fields are set once they run. */
export function useLocalServer(env = {}, prepare = undefined) {
  const local = {};
  let home, database;
  const start = async () =>
    Object.assign(local, await serve(home.path, { DATABASE_URL: database.url, ...env }));
  beforeAll(async () => {
    home = temporaryFolder('home');
    database = await createDatabase();
    await prepare?.(database.url);
    Object.assign(local, { start, home: home.path, databaseUrl: database.url });
    await start();
  });
  afterAll(async () => {
    await local.stop?.();
    await database.drop();
    home.remove();
  });
  return local;
}
