import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cpuSecondsOf } from '../cpu.js';
import { timeGit } from '../git.js';
import { cliWithPeak, peakMiB } from '../memory.js';
import { secondsOf } from '../timing.js';
import { generateEstate, LIBRARY_SIZE, libraryName } from './generate.js';
import { httpTo, patiently } from './http.js';
import { measureReads, readsDuring } from './reads.js';
import { databaseBytes, measureCopy, measureSaves } from './writes.js';

const SAMPLE = fileURLToPath(new URL('../../../sample', import.meta.url));

/**
 * All the figures for one size. `server` has `url`, `token`, `env` for the CLI, `pids` by name, `databaseUrls`, and
 * `dropViews`, which starts it again without its views.
 */
export async function measureEstate(server, scratch, size) {
  const estate = generateEstate(scratch, size);
  const figures = { objects: estate.objects, lines: estate.lines, libraries: Math.ceil(size / LIBRARY_SIZE) };
  const note = (more) => (console.error(JSON.stringify(more)), Object.assign(figures, more));
  const ask = httpTo(server);
  const answered = (path) => patiently(() => httpTo(server)(path));
  const untilXref = () => answered(`/v1/libraries/${libraryName(0)}/calls?direction=referenced&name=NONE`);
  const untilAllViews = async () => (
    await untilXref(),
    await answered('/v1/search?text=NOWHERE'),
    answered('/v1/history?limit=1')
  );

  const peaks = () =>
    Object.fromEntries(Object.entries(server.pids).map(([name, pid]) => [name, Math.round(peakMiB(pid))]));

  note({ git: timeGit(estate.tree, join(scratch, 'git')) });
  await server.stowage('import', SAMPLE);
  const empty = await databaseBytes(server.databaseUrls);
  const cli = cliWithPeak(server.env, join(scratch, 'peak'));
  const timeImport = async () =>
    note({ import: await secondsOf(async () => (await cli.stowage('import', estate.tree), untilXref())) });
  note(
    await readsDuring(ask, 'FREIGHT', async () =>
      note({ importCpu: await cpuSecondsOf(server.pids, timeImport) }),
    ),
  );
  note({
    importAll: figures.import + (await secondsOf(untilAllViews)),
    cliMiB: cli.takePeakMiB(),
  });
  note({ importPeaks: peaks() });
  note({ importBytes: (await databaseBytes(server.databaseUrls)) - empty });

  note(await measureReads(ask, estate, server.env));
  note(await measureCopy(server, estate.tree, untilAllViews));
  note({ diff: await secondsOf(() => ask(`/v1/diff?from=${libraryName(0)}&to=COPIED`)) });
  note(await measureSaves(ask, server));
  await untilAllViews();
  note((await server.measureDelivery?.(ask)) ?? {});
  note({ peaks: peaks() });

  await server.dropViews();
  note({ rebuild: await secondsOf(untilAllViews) });
  return figures;
}
