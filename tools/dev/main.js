// Serves the sample from source. A change restarts the server or updates the console; Postgres goes on.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import { startConsole } from './console.js';
import { watchServer } from './server.js';

const DEFAULT_PORT = 7421;

const root = fileURLToPath(new URL('../..', import.meta.url));
// A folder that is named must lie in the project, where the bundle finds its packages.
const home = resolve(root, process.argv[2] ?? '.cache/dev');
const fromServe = async (path) => (await runnerImport(join(root, 'apps/cli/src/serve', path))).module;

const stopRequested = new Promise((resolve) => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
});
const cleanUps = [];
try {
  const { lockHome } = await fromServe('home-lock.ts');
  const { startLocalPostgres } = await fromServe('postgres/local-postgres.ts');
  const { freePort } = await fromServe('postgres/free-port.ts');

  const database = join(home, 'database');
  cleanUps.push((await lockHome(database)).release);
  const postgres = await startLocalPostgres(database);
  cleanUps.push(postgres.stop);

  const gatewayPort = await freePort();
  const front = await startConsole({
    root,
    port: Number(process.env.STOWAGE_PORT || DEFAULT_PORT),
    gatewayUrl: `http://127.0.0.1:${gatewayPort}`,
  });
  cleanUps.push(front.stop);

  const server = watchServer({
    root,
    home,
    consoleUrl: `${front.url}/console/`,
    env: {
      STOWAGE_HOME: home,
      STOWAGE_PORT: String(gatewayPort),
      DATABASE_URL: postgres.url,
      STOWAGE_CHECK_TRANSACTIONS: 'true',
    },
  });
  cleanUps.push(server.stop);
  void server.firstServing.then(() => welcome(front, server.cli));

  const crash = await Promise.race([stopRequested, postgres.exited]);
  if (crash) throw new Error(crash);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
}

function welcome(front, cli) {
  const token = readFileSync(join(home, 'token'), 'utf8').trim();
  console.log(`
Stowage is serving from source at ${front.url}, with its data in ${home}. Ctrl-C stops it.

The console: ${front.signInLink(token)}
The CLI: STOWAGE_HOME="${home}" node "${cli}" list
`);
}
