// Times the sync of a commit that changes one program, until XRef answers with the change.
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { generateEstate } from '../estate/generate.js';
import { sizesOf } from '../estate/table.js';
import { inScratch } from '../local-server.js';
import { INTERVAL_MS, measureSync, REST_SECONDS, ROUNDS } from './measure.js';

const TIMES = {
  once: '`stowage sync`, then XRef over HTTP',
  twoCommands: '`stowage sync`, then `stowage xref`',
  watched: `Under \`--watch --interval ${INTERVAL_MS / 1000}\`, then XRef over HTTP`,
  rested: `\`stowage sync\` after ${REST_SECONDS} s of rest, then XRef over HTTP (one run)`,
  added: 'A commit that adds a program (one run)',
  first: 'The first sync (one run)',
};
const PEAKS = {
  onceMiB: 'the CLI, for a changed program',
  watcherMiB: 'the watcher',
  addedMiB: 'the CLI, for an added program',
  firstMiB: 'the CLI, in the first sync',
  serverMiB: 'the server (all six services, without Postgres)',
};

const seconds = (value) => `${value.toFixed(2)} s`;
const beside = (value, base, name) => `${seconds(value)}, ${(value / base).toFixed(2)} times ${name}`;

function printTable(columns, timeOf) {
  const row = (name, cell) => console.log(`| ${name} | ${columns.map(cell).join(' | ')} |`);
  console.log(`From the push of a commit that changes one program; medians of ${ROUNDS}`);
  row('Objects', ({ objects }) => objects);
  if (columns[0].git) row('`git add` and `commit` of the whole tree', ({ git }) => seconds(git));
  for (const [key, name] of Object.entries(TIMES))
    if (columns[0][key]) row(name, (figures) => timeOf(figures, key));
  for (const [key, name] of Object.entries(PEAKS))
    row(`Peak MiB of ${name}`, (figures) => figures[key].toFixed(0));
}

export async function benchTreeSync(tree, options) {
  const figures = await inScratch((scratch) => {
    const copy = join(scratch, 'tree');
    cpSync(tree, join(copy, basename(tree)), {
      recursive: true,
      filter: (path) => basename(path) !== '.git',
    });
    return measureSync(copy, scratch, { options, besideGit: true });
  });
  printTable([figures], (_, key) => beside(figures[key], figures.git, 'git'));
}

export async function benchEstateSyncs([sizes]) {
  const columns = [];
  for (const size of sizesOf(sizes))
    columns.push(await inScratch((scratch) => measureSync(generateEstate(scratch, size).tree, scratch, {})));
  const [base] = columns;
  printTable(columns, (figures, key) =>
    figures === base ? seconds(base[key]) : beside(figures[key], base[key], 'the first'),
  );
}
