import { execFileSync } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';
import { CLI } from '../local-server.js';
import { median, percentile, secondsOf, timesOf } from '../timing.js';
import { libraryName, nameOf } from './generate.js';
import { fieldName } from './sources.js';

const SAMPLES = 200;
const LIBRARY = `/v1/libraries/${libraryName(0)}`;
const PROBE_INTERVAL_MS = 500;
/** Kubernetes waits this long for a probe of the chart. */
const PROBE_LIMIT_S = 5;

const callers = (number) => `${LIBRARY}/calls?direction=referenced&name=${nameOf('N', number)}`;

/** Each run asks about another target. */
const QUESTIONS = {
  whoCalls: (run) => callers(3 + run),
  whoUpdates: (run) =>
    `${LIBRARY}/uses?direction=referenced&kind=field&usage=U&owner=${nameOf('V', 20 + (run % 200))}&name=${fieldName(0)}`,
  listPage: (run) => `${LIBRARY}/objects?limit=100&name=${encodeURIComponent(`${nameOf('M', run)}>`)}`,
};

async function p95(ask, pathOf, samples = SAMPLES) {
  await timesOf(samples / 4, (run) => ask(pathOf(samples + run)));
  return percentile(await timesOf(samples, (run) => ask(pathOf(run))), 0.95);
}

/** In seconds. */
export async function measureReads(ask, { tree, rareWords }, env) {
  const times = {};
  const grep = await timesOf(4, (run) => execFileSync('grep', ['-rl', rareWords[run], tree]));
  times.grep = median(grep.slice(1));
  for (const [name, pathOf] of Object.entries(QUESTIONS)) times[name] = await p95(ask, pathOf);
  times.whoCallsHot = await p95(ask, (run) => callers(run % 3), 40);
  times.search = await p95(ask, (run) => `/v1/search?text=${rareWords[run]}`, 40);
  const once = {
    callTree: `call-trees?direction=using&name=${nameOf('P', 7)}`,
    impact: `impact?name=${nameOf('V', 20)}`,
    verify: 'findings',
  };
  for (const [name, path] of Object.entries(once))
    times[name] = await secondsOf(() => ask(`${LIBRARY}/${path}`));
  const run = (...args) => timesOf(9, () => execFileSync(process.execPath, args, { env }));
  return { ...times, node: median(await run('-e', '0')), cliList: median(await run(CLI, 'list')) };
}

/** Reads a library that the work leaves alone, and probes, until the work ends. */
export async function readsDuring(ask, library, work) {
  const read = () =>
    ask(`/v1/libraries/${library}/calls?direction=referenced&name=TARIFFN`, {
      headers: { 'stowage-consistency': 'any' },
    });
  await timesOf(SAMPLES, read);
  const idle = percentile(await timesOf(SAMPLES, read), 0.95);
  let [isOver, failedProbes] = [false, 0];
  async function repeat(request) {
    const times = [];
    for (; !isOver; await pause(PROBE_INTERVAL_MS)) times.push(await secondsOf(request));
    return times;
  }
  const probe = () => ask('/health/ready').catch(() => failedProbes++);
  const [reads, probes] = await Promise.all([
    repeat(read),
    repeat(probe),
    work().finally(() => (isOver = true)),
  ]);
  return {
    idleRead: idle,
    busyRead: percentile(reads, 0.95),
    failedProbes: failedProbes + probes.filter((seconds) => seconds > PROBE_LIMIT_S).length,
  };
}
