import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { query } from '../../query.js';
import { cpuSecondsOf } from '../cpu.js';
import { untilXrefAnswers } from '../import.js';
import { secondsOf } from '../timing.js';
import { libraryName } from './generate.js';
import { httpTo } from './http.js';

const CLIENTS = 16;
const [WARM_UP_S, SAVING_S] = [5, 10];

export async function databaseBytes(urls) {
  const sizes = await Promise.all(
    urls.map((url) => query(url, 'SELECT pg_database_size(current_database()) AS bytes')),
  );
  return sizes.reduce((sum, [{ bytes }]) => sum + Number(bytes), 0);
}

export const source = (mark) => `* ${mark}\n${"WRITE 'A line of an ordinary program'\n".repeat(60)}END\n`;

/** Each client saves its own object again and again, each time with a new source. */
async function saving(ask, pids) {
  let saved = 0;
  const saveFor = (seconds) => {
    const end = performance.now() + seconds * 1000;
    return Promise.all(
      Array.from({ length: CLIENTS }, async (_, client) => {
        while (performance.now() < end)
          await ask(`/v1/libraries/SAVES/objects/P${client}`, {
            method: 'PUT',
            body: { type: 'P', text: source(saved++) },
          });
      }),
    );
  };
  await saveFor(WARM_UP_S);
  const before = saved;
  let seconds;
  const cpu = await cpuSecondsOf(pids, async () => (seconds = await secondsOf(() => saveFor(SAVING_S))));
  const msEach = Object.entries(cpu).map(([name, spent]) => [name, (1000 * spent) / (saved - before)]);
  return [(saved - before) / seconds, Object.fromEntries(msEach)];
}

export async function measureSaves(ask, { databaseUrls: [databaseUrl], pids }) {
  const bare = spawn(process.execPath, [fileURLToPath(new URL('bare-route.js', import.meta.url))], {
    env: { DATABASE_URL: databaseUrl },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [url] = await once(bare.stdout, 'data');
  const [bareSaves, bareCpu] = await saving(httpTo({ url: String(url).trim() }), { route: bare.pid }).finally(
    () => bare.kill(),
  );
  const [saves, saveCpu] = await saving(ask, pids);
  return { bareSaves, bareCpu, saves, saveCpu };
}

export async function measureCopy({ stowage, databaseUrls }, tree, settle) {
  const [from, before] = [libraryName(0), await databaseBytes(databaseUrls)];
  const cp = await secondsOf(() => execFileSync('cp', ['-r', join(tree, from), join(tree, '..', 'copy')]));
  const copy = await secondsOf(async () => {
    await stowage('sysmain', `COPY * FM ${from} TO COPIED WITH XREF S`);
    await untilXrefAnswers(stowage, 'COPIED');
  });
  await settle();
  return { cp, copy, copyBytes: (await databaseBytes(databaseUrls)) - before };
}
