import { existsSync, readFileSync } from 'node:fs';

const TICKS_PER_SECOND = 100;
const sum = (values) => values.reduce((total, value) => total + Number(value), 0);

function ticksOf(pids) {
  const [, user, nice, system] = readFileSync('/proc/stat', 'utf8').split(/\s+/);
  const own = Object.entries(pids).map(([name, pid]) => [
    name,
    sum(readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ').slice(11, 13)),
  ]);
  return {
    ...Object.fromEntries(own),
    others: sum([user, nice, system]) - sum(own.map(([, ticks]) => ticks)),
  };
}

/** The CPU seconds that the work costs each of these processes, and all others together. Linux only. */
export async function cpuSecondsOf(pids, work) {
  const read = () => (existsSync('/proc/stat') ? ticksOf(pids) : {});
  const before = read();
  await work();
  return Object.fromEntries(
    Object.entries(read()).map(([name, ticks]) => [name, (ticks - before[name]) / TICKS_PER_SECOND]),
  );
}
