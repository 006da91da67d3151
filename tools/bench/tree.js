// Times an import until XRef answers, beside `git add` and `git commit` of the same tree.
import { join } from 'node:path';
import { timeAnalyser } from '../../dist/bench-analyser.js';
import { timeGit } from './git.js';
import { timeImport } from './import.js';
import { inScratch } from './local-server.js';
import { median } from './timing.js';

const ROUNDS = 3;

export async function benchTree(tree, importOptions) {
  const rounds = [];
  for (let round = 1; round <= ROUNDS; round++) {
    await inScratch(async (scratch) => {
      const git = timeGit(tree, join(scratch, 'git'));
      const stowage = await timeImport(tree, join(scratch, 'home'), importOptions);
      rounds.push({ git, ...stowage, ...(await timeAnalyser(tree)) });
      console.error(`Round ${round}: git ${git.toFixed(2)} s, Stowage ${stowage.seconds.toFixed(2)} s`);
    });
  }

  const medianOf = (key) => median(rounds.map((round) => round[key]));
  const peak = Math.max(...rounds.map((round) => round.peakMiB));
  const { objects, messages } = rounds[0];
  const beside = (key) =>
    `${medianOf(key).toFixed(2)} s, ${(medianOf(key) / medianOf('git')).toFixed(1)} times git`;
  console.log(`Tree                        ${objects} objects, ${messages} messages
git add and commit          ${medianOf('git').toFixed(2)} s (all times are medians of ${ROUNDS})
Import until XRef answers   ${beside('seconds')}
Import until search answers ${beside('searchable')}
Analyser alone, first pass  ${beside('coldAnalyser')}
Analyser alone, again       ${beside('warmAnalyser')}
Peak memory of the server   ${Number.isNaN(peak) ? 'measured on Linux only' : `${peak.toFixed(0)} MiB, without Postgres`}`);
}
