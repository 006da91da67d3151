// Documents one generated library at two sizes, and retrieves over all of it.
import { join } from 'node:path';
import { generateEstate, libraryName } from './estate/generate.js';
import { inScratch, withLocalServer } from './local-server.js';
import { peakMiB } from './memory.js';
import { secondsOf } from './timing.js';

const PROGRAMS = [2000, 20_000];
/** The others are DDMs and texts. */
const SHARE_OF_PROGRAMS = 0.954;
const RETRIEVALS = [
  'LIST PROGRAM *',
  'CHILDREN PROGRAM ALL MODE=L',
  'FREE PROGRAM PR',
  'UNDEFINED MEMBER',
  'NOTEXIST PROGRAM',
  'USING PROGRAM *',
  'UNUSED ELEMENT *',
];

function measure(programs) {
  return inScratch((scratch) => {
    const size = Math.ceil(programs / SHARE_OF_PROGRAMS);
    const { tree } = generateEstate(scratch, size, { librarySize: size });
    return withLocalServer(join(scratch, 'home'), async ({ stowage, pids }) => {
      await stowage('import', tree);
      await stowage('search', 'CALLNAT', '--limit', '1');
      const library = libraryName(0);
      // A retrieval waits until the views have all that was documented.
      const seconds = {
        document: await secondsOf(
          async () => (await stowage('document', library), stowage('predict', 'LIST SYSTEM')),
        ),
      };
      for (const command of RETRIEVALS) seconds[command] = await secondsOf(() => stowage('predict', command));
      seconds.drift = await secondsOf(() => stowage('drift', library));
      return {
        ...seconds,
        'All of these': Object.values(seconds).reduce((sum, each) => sum + each),
        'Peak MiB of the server': peakMiB(pids.server),
      };
    });
  });
}

export async function benchDictionary() {
  const [small, large] = [await measure(PROGRAMS[0]), await measure(PROGRAMS[1])];
  console.log(`| Work, in seconds | ${PROGRAMS.map((count) => `${count} programs`).join(' | ')} | Ratio |`);
  for (const work of Object.keys(small))
    console.log(
      `| ${work} | ${small[work].toFixed(1)} | ${large[work].toFixed(1)} | ${(large[work] / small[work]).toFixed(1)} |`,
    );
}
