// Records a store that a release wrote, and that release's answers, for tests/local/upgrade.test.ts.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { httpTo } from './bench/estate/http.js';
import { inScratch } from './bench/local-server.js';

const QUESTIONS = [
  '/v1/libraries',
  '/v1/libraries/FREIGHT/objects',
  '/v1/libraries/TEST/objects',
  '/v1/libraries/TEST/objects/TARIFFN/source',
  '/v1/messages?library=FREIGHT',
  '/v1/dictionary/SY/FREIGHT-APP',
  '/v1/libraries/TEST/calls?direction=referenced',
  '/v1/libraries/FREIGHT/uses?direction=referenced&kind=field&owner=SHIPMENT',
  '/v1/libraries/FREIGHT/findings',
  '/v1/search?text=TARIFFN',
  '/v1/history?library=FREIGHT&limit=1000',
  '/v1/events?log=objects&limit=1000',
  '/v1/events?log=predict&limit=1000',
];

const [checkout, databaseUrl] = process.argv.slice(2);
if (!databaseUrl) throw new Error('Usage: node tools/record-store.js BUILT-CHECKOUT EMPTY-DATABASE-URL');
const run = (program, args, env) =>
  execFileSync(program, args, { cwd: checkout, env, maxBuffer: Infinity }).toString();

await inScratch(async (home) => {
  const env = { STOWAGE_HOME: home, STOWAGE_PORT: '0', STOWAGE_TERMINAL: 'TEST', DATABASE_URL: databaseUrl };
  const cli = resolve(checkout, 'bin/stowage.js');
  const server = spawn(process.execPath, [cli, 'serve'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  await once(server.stdout, 'data');
  const stowage = (...args) => run(process.execPath, [cli, ...args], env);
  const read = (file) => readFileSync(join(home, file), 'utf8').trim();
  const ask = httpTo({ url: JSON.parse(read('server.json')).url, token: read('token') });
  const answers = {};
  try {
    stowage('import', 'sample');
    stowage('dictionary', 'put', 'SY', 'FREIGHT-APP', 'library=FREIGHT');
    stowage('sysmain', 'COPY * FM FREIGHT TO TEST WITH XREF S');
    for (const path of QUESTIONS) answers[path] = await ask(path);
  } finally {
    server.kill();
    await once(server, 'exit');
  }
  // Without psql's own commands, a plain client can restore it.
  const dump = run('pg_dump', ['--rows-per-insert=100', '--no-owner', databaseUrl]).replace(
    /^\\(un)?restrict .*/gm,
    '',
  );
  const commit = run('git', ['rev-parse', '--short', 'HEAD']).trim();
  writeFileSync(
    new URL(`../tests/stores/${commit}.json.gz`, import.meta.url),
    gzipSync(JSON.stringify({ dump, answers })),
  );
});
