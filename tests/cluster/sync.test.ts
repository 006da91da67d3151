import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { useCluster } from '../support/cluster';
import { query } from '../support/database';
import { estateOf } from '../support/estate';
import { repository } from '../support/git';
import { watchTopic } from '../support/kafka/watch-topic';
import { launch, ROOT } from '../support/stowage';

const cluster = useCluster();
const { get, objects } = estateOf(cluster);
const patiently = { timeout: 120_000, interval: 50 };

function startSync(...args) {
  const env = { STOWAGE_URL: cluster.url, STOWAGE_TOKEN: cluster.token };
  const cli = launch(join(ROOT, 'bin/stowage.js'), ['sync', ...args], env);
  onTestFinished(() => cli.stop('SIGKILL'));
  return cli;
}

test('a commit to a watched repository reaches a Kafka subscriber with its author, and then XRef', async () => {
  const records = await watchTopic(`${cluster.topicPrefix}.objects`);
  const { path, commit } = repository();
  commit('Start', { 'QUOTE.NSP': "CALLNAT 'OLDRATE'\nEND\n", 'BOOK.NSP': 'END\n' });
  const watcher = startSync(path, '--ref', 'main', '--library', 'WATCHED', '--watch', '--interval', '0.2');
  await watcher.printed(/Synced .*Start/);

  const hash = commit('Use the new rate', { 'QUOTE.NSP': "CALLNAT 'NEWRATE'\nEND\n" }, 'dev2');
  const ofCommit = () => records.filter(({ event }) => event.commithash === hash && event.data.name);
  await expect.poll(ofCommit, patiently).toMatchObject([
    {
      key: 'WATCHED',
      event: {
        subject: 'WATCHED/object/QUOTE',
        actor: 'ANNA',
        commitauthor: 'dev2 <dev2@example.com>',
        commitsubject: 'Use the new rate',
        committime: '2024-01-02T09:00:00.000Z',
      },
    },
  ]);
  expect(await cluster.stowage.json('refs', 'WATCHED')).toMatchObject([
    { object: 'QUOTE', target: 'NEWRATE' },
  ]);
  await watcher.printed(/Synced .*Use the new rate/);
  expect(await watcher.stop()).toMatchObject({ code: 0 });
});

/** More than one batch. The second commit renames, deletes, and has every program analysed again. */
const COUNT = 1100;
function twoCommits() {
  const { path, commit } = repository();
  const program = (number) => `INCLUDE SHARED\nFETCH 'P${number + 1}'\nEND\n`;
  const programs = Array.from({ length: COUNT }, (_, number) => [`P${number}.NSP`, program(number)]);
  commit('Start', { 'SHARED.NSC': "CALLNAT 'BEFORE'\n", ...Object.fromEntries(programs) });
  commit('Rework', {
    'SHARED.NSC': "CALLNAT 'AFTER'\n",
    'P0.NSP': null,
    'P1.NSP': null,
    'R1.NSP': program(1),
  });
  return path;
}

/** What a replay leaves, without its library: objects, XRef data, events and the mirror. */
async function replayed(path, library, victim, isTime) {
  const args = [path, '--history', '--library', library];
  if (victim) {
    const known = new Set((await get('/jobs')).items.map(({ id }) => id));
    const ownJobs = async () => (await get('/jobs')).items.filter(({ id }) => !known.has(id));
    const first = startSync(...args);
    await expect.poll(async () => isTime(await ownJobs()), patiently).toBe(true);
    expect(first.child.exitCode).toBeNull();
    await cluster.processes[victim].stop('SIGKILL');
    await cluster.start(victim);
    await first.ended;
  }
  expect(await cluster.stowage('sync', ...args)).toMatchObject({ code: 0 });

  const references = await cluster.stowage.json('refs', library);
  expect(references.filter(({ target }) => target === 'AFTER').length).toBeGreaterThanOrEqual(COUNT - 1);
  const stored = (await objects(library)).map(({ name, saved, cataloged }) => [
    name,
    saved,
    cataloged?.hasXref,
  ]);
  expect(stored).toHaveLength(COUNT);
  const events = await query(
    cluster.databases.objects.url,
    `SELECT regexp_replace(subject, '^load/.*', 'load') AS subject,
       body::json->>'type' AS type, body::json->>'commithash' AS commit
     FROM objects.event WHERE partition_key = '${library}' ORDER BY position`,
  );
  const [{ commit, isClean, kept }] = (await get('/mirrors', { library })).items;
  expect(isClean).toBe(true);
  const state = { references, stored, events, commit, kept };
  return JSON.parse(JSON.stringify(state).replaceAll(library, 'LIBRARY'));
}

test(
  'if transfer or objects is killed during a sync, a second run ends as an undisturbed sync does',
  { timeout: 600_000 },
  async () => {
    const path = twoCommits();
    const undisturbed = await replayed(path, 'CALM');
    const hasStoredSome = (jobs) =>
      jobs.some(({ status, progress }) => status !== 'reading' && progress.done > 0);
    const isAtSecondCommit = (jobs) => jobs.length === 2;
    expect(await replayed(path, 'STORING', 'transfer', hasStoredSome)).toEqual(undisturbed);
    expect(await replayed(path, 'PLANNING', 'transfer', isAtSecondCommit)).toEqual(undisturbed);
    const hasStoredSomeOfSecond = (jobs) => isAtSecondCommit(jobs) && hasStoredSome(jobs.slice(0, 1));
    expect(await replayed(path, 'STORAGE', 'objects', hasStoredSomeOfSecond)).toEqual(undisturbed);
    expect(await query(cluster.databases.transfer.url, 'SELECT FROM transfer.upload_content')).toEqual([]);
  },
);
