// Replays a branch with `stowage sync --history`, a commit at a time, and checks the result after each.
import { execFileSync, spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { CLI, inScratch, withLocalServer } from '../bench/local-server.js';
import { compareExport, exporter } from './exported.js';
import { countReferences, differencesOf, snapshotOf } from './snapshot.js';

const FAULTS_SHOWN = 10;

const [repository, ref = 'HEAD'] = process.argv.slice(2);
if (!repository)
  throw new Error(
    'Usage: node tools/replay/main.js REPOSITORY [REF, or FROM..TO to check only those commits]',
  );
const git = (folder, ...args) =>
  execFileSync('git', ['-C', folder, ...args], { encoding: 'utf8', maxBuffer: Infinity }).trim();

await inScratch((scratch) =>
  withLocalServer(join(scratch, 'mirror'), (mirror) =>
    withLocalServer(join(scratch, 'importer'), async (importer) => {
      const tree = join(scratch, 'clone', basename(resolve(repository), '.git'));
      git('.', 'clone', '--quiet', '--shared', '--no-checkout', '--', repository, tree);
      // The files are to be those of the commit, whatever its .gitattributes ask for.
      writeFileSync(join(tree, '.git/info/attributes'), '* -text -filter -ident -working-tree-encoding\n');
      const commits = git(repository, 'rev-list', '--first-parent', '--reverse', ref, '--').split('\n');
      const totals = await replay(commits, {
        tree,
        mirror,
        importer,
        exportAll: exporter(mirror, join(scratch, 'exports')),
      });
      console.log('In all:', JSON.stringify(totals));
      process.exitCode = totals.faults > 0 ? 1 : 0;
    }),
  ),
);

async function replay(commits, { tree, mirror, importer, exportAll }) {
  const totals = { commits: commits.length, changes: 0, files: 0, references: 0, faults: 0 };
  for (const [index, commit] of commits.entries()) {
    git(tree, 'checkout', '--quiet', '--force', commit);
    const { rows } = await reportOf(mirror, 'sync', tree, '--history');

    const file = `100.${index + 1}`;
    await importer.stowage('files', 'put', file);
    const imported = await reportOf(importer, 'import', tree, '--file', file);
    const [synced, fresh] = await Promise.all([snapshotOf(mirror), snapshotOf(importer, file)]);
    const { files, leftOut, ...exported } = compareExport(await exportAll(synced), tree, imported.rows);
    const faults = [...exported.faults, ...differencesOf(synced, fresh)];
    const references = countReferences(synced);
    const line = { changes: rows.length, files, references, faults: faults.length };
    console.log(commit.slice(0, 7), JSON.stringify({ ...line, leftOut }));
    for (const fault of faults.slice(0, FAULTS_SHOWN)) console.log(`  ${fault}`);
    for (const [key, count] of Object.entries(line)) totals[key] += count;
  }
  return totals;
}

/** A branch may begin without code, or lose it. The comparison still shows if that was not so. */
async function reportOf({ env }, ...args) {
  const stdout = await text(
    spawn(process.execPath, [CLI, ...args, '--json'], { env, stdio: ['ignore', 'pipe', 'ignore'] }).stdout,
  );
  const { error, rows = [] } = JSON.parse(stdout);
  if (error && !error.includes('holds a Natural object')) throw new Error(error);
  return { rows };
}
