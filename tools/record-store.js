// Records a store that a release wrote, and that release's answers, for tests/local/upgrade.test.ts.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { inScratch, withLocalServer } from './bench/local-server.js';
import { apiOf } from './record-store/api.js';
import { fill } from './record-store/fill.js';
import { finishJobs, leaveJobsUnfinished, outcomesOf } from './record-store/jobs.js';
import { withPausedConsumers } from './record-store/paused-consumers.js';
import { answersOf } from './record-store/questions.js';
import { startReceiver } from './record-store/webhook.js';

const [checkout, databaseUrl] = process.argv.slice(2);
if (!databaseUrl) throw new Error('Usage: node tools/record-store.js BUILT-CHECKOUT EMPTY-DATABASE-URL');
const run = (program, ...args) =>
  execFileSync(program, args, { cwd: checkout, maxBuffer: Infinity }).toString();

const receiver = await startReceiver();
const withRelease = (work) =>
  inScratch((home) =>
    withLocalServer(home, work, {
      cli: resolve(checkout, 'bin/stowage.js'),
      settings: { STOWAGE_TERMINAL: 'TEST', DATABASE_URL: databaseUrl, STOWAGE_WEBHOOK_HOSTS: receiver.host },
    }),
  );

const store = await withRelease(async (server) => {
  const { tokens, retries } = await fill(server, resolve(checkout, 'sample'));
  const api = apiOf(server.url, tokens.ADA, retries);
  const { jobs, workFiles } = await finishJobs(api, databaseUrl);
  const webhook = await receiver.fallBehind(api);
  const answers = await answersOf(api, jobs);
  return withPausedConsumers(databaseUrl, async (pause) => {
    const unfinished = await leaveJobsUnfinished(api, apiOf(server.url, tokens.CARL), pause);
    process.kill(server.pids.server, 'SIGKILL');
    await server.stop();
    return { answers, tokens, retries, jobs, workFiles, webhook, unfinished };
  });
});
// Without psql's own commands, a plain client can restore it.
const dump = run('pg_dump', '--rows-per-insert=100', '--no-owner', databaseUrl).replace(
  /^\\(un)?restrict .*/gm,
  '',
);
// A later version must finish the jobs as the release itself does.
const unfinished = await withRelease(({ url }) => outcomesOf(apiOf(url, store.tokens.ADA), store.unfinished));
receiver.close();

const commit = run('git', 'rev-parse', '--short', 'HEAD').trim();
writeFileSync(
  new URL(`../tests/stores/${commit}.json.gz`, import.meta.url),
  gzipSync(JSON.stringify({ dump, ...store, unfinished }), { level: 9 }),
);
