import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { httpTo, patiently } from '../estate/http.js';
import { timeGit } from '../git.js';
import { CLI, withLocalServer } from '../local-server.js';
import { cliWithPeak, peakMiB } from '../memory.js';
import { median, secondsOf } from '../timing.js';
import { BRANCH, repositoryOf } from './repository.js';

export const ROUNDS = 7;
export const INTERVAL_MS = 100;
/** By then the server has closed its idle threads and connections. */
export const REST_SECONDS = 65;

/** Syncs a tree, and then commits that each change one program. The tree is written to. */
export function measureSync(tree, scratch, { options = [], besideGit = false }) {
  const repository = repositoryOf(tree, join(scratch, 'repository.git'));
  const args = ['sync', repository.path, '--ref', BRANCH, ...options];
  return withLocalServer(join(scratch, 'home'), async (server) => {
    const cli = cliWithPeak(server.env, join(scratch, 'peak'));
    const ask = (path) => patiently(() => httpTo(server)(path));
    const callersOf = (library, name) =>
      ask(`/v1/libraries/${encodeURIComponent(library)}/calls?direction=referenced&name=${name}`);
    // So that no round pays for the one before.
    const untilIdle = async () => (await ask('/v1/search?text=NOWHERE'), ask('/v1/history?limit=1'));

    let targets = 0;
    /** From the push until XRef names the program as the caller of a new target. */
    async function timeCommit(commit, synced, answer = callersOf) {
      const target = `SYNC${++targets}`;
      commit(target);
      await untilIdle();
      return secondsOf(async () => {
        repository.push();
        const { rows } = await synced();
        if (rows.length !== 1) throw new Error(`One program was changed, but not ${JSON.stringify(rows)}`);
        const [{ library, name }] = rows;
        if (!JSON.stringify(await answer(library, target)).includes(`"${name}"`))
          throw new Error(`XRef does not know that ${name} calls ${target}`);
      });
    }

    const figures = {};
    const note = (more) => (console.error(JSON.stringify(more)), Object.assign(figures, more));
    note({
      first: await secondsOf(async () => {
        const { libraries, rows } = await cli.stowage(...args);
        figures.objects = rows.filter(({ kind }) => kind === 'object').length;
        await callersOf(libraries[0], 'NONE');
      }),
      firstMiB: cli.takePeakMiB(),
    });

    const times = { git: [], once: [], twoCommands: [], watched: [] };
    const syncOnce = () => cli.stowage(...args);
    const xref = (library, name) => server.stowage('xref', '-l', library, `PROG ${name} REF PROG`);
    for (let round = 0; round < ROUNDS; round++) {
      times.once.push(await timeCommit(repository.change, syncOnce));
      times.twoCommands.push(await timeCommit(repository.change, syncOnce, xref));
      await untilIdle();
      if (besideGit) times.git.push(timeGit(tree, join(scratch, `git-${round}`)));
    }
    note({ onceMiB: cli.takePeakMiB() });

    await withWatcher(args, server.env, async (synced, pid) => {
      for (let round = 0; round < ROUNDS; round++) {
        // The pushes fall evenly between two looks.
        await pause(INTERVAL_MS * (1 + round / ROUNDS));
        times.watched.push(await timeCommit(repository.change, synced));
      }
      note({ watcherMiB: peakMiB(pid) });
    });
    note({ times });
    if (besideGit) {
      await pause(REST_SECONDS * 1000);
      note({
        rested: await timeCommit(repository.change, syncOnce),
        onceMiB: Math.max(figures.onceMiB, cli.takePeakMiB()),
      });
    }
    note({ added: await timeCommit(repository.add, syncOnce), addedMiB: cli.takePeakMiB() });
    const medians = Object.entries(times).map(([name, each]) => [name, median(each)]);
    return { ...figures, ...Object.fromEntries(medians), serverMiB: peakMiB(server.pids.server) };
  });
}

/** Gives the work a function that waits for the watcher's next report. */
async function withWatcher(args, env, work) {
  const flags = ['--watch', '--interval', String(INTERVAL_MS / 1000), '--json'];
  const watcher = spawn(process.execPath, [CLI, ...args, ...flags], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(watcher, 'exit');
  const lines = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
  const synced = async () => JSON.parse((await lines.next()).value);
  try {
    await synced();
    await work(synced, watcher.pid);
  } finally {
    watcher.kill();
    await ended;
  }
}
