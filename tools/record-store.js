// Records a store that a release wrote, and that release's answers, for tests/local/upgrade.test.ts.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { httpTo } from './bench/estate/http.js';
import { inScratch, withLocalServer } from './bench/local-server.js';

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
const run = (program, ...args) =>
  execFileSync(program, args, { cwd: checkout, maxBuffer: Infinity }).toString();

async function fillAndAsk(server) {
  await server.stowage('import', resolve(checkout, 'sample'));
  await server.stowage('dictionary', 'put', 'SY', 'FREIGHT-APP', 'library=FREIGHT');
  await server.stowage('sysmain', 'COPY * FM FREIGHT TO TEST WITH XREF S');
  const [ask, answers] = [httpTo(server), {}];
  for (const path of QUESTIONS) answers[path] = await ask(path);
  return answers;
}

const answers = await inScratch((home) =>
  withLocalServer(home, fillAndAsk, {
    cli: resolve(checkout, 'bin/stowage.js'),
    settings: { STOWAGE_TERMINAL: 'TEST', DATABASE_URL: databaseUrl },
  }),
);
// Without psql's own commands, a plain client can restore it.
const dump = run('pg_dump', '--rows-per-insert=100', '--no-owner', databaseUrl).replace(
  /^\\(un)?restrict .*/gm,
  '',
);
const commit = run('git', 'rev-parse', '--short', 'HEAD').trim();
writeFileSync(
  new URL(`../tests/stores/${commit}.json.gz`, import.meta.url),
  gzipSync(JSON.stringify({ dump, answers })),
);
