import {
  counted,
  fewOf,
  mirrorFault,
  shortHash,
  shortTime,
  textTable,
  type Mirror,
} from '@stowage/contracts';
import type { Command } from 'commander';
import { connect } from '../support/connect';
import { print } from '../support/output';

export function addMirrorCommands(program: Command): void {
  const mirrors = program
    .command('mirrors')
    .description('list where libraries are synced from, and how fresh they are')
    .option('-l, --library <name>', 'only the mirror of this library')
    .action(async ({ library }: { library?: string }) => {
      const list = await connect().call('listMirrors', { query: { library } });
      print(list, () =>
        list.items.length > 0 ? mirrorLines(list.items) : ['No mirrors. "stowage sync SOURCE" makes one.'],
      );
    });
  mirrors
    .command('remove')
    .description('forget a mirror; its libraries stay as they are')
    .argument('<id>')
    .action(async (id: string) => {
      const mirror = await connect().call('removeMirror', { params: { id } });
      print(mirror, () => [`Forgot the mirror of ${mirror.source}. Its libraries stay as they are.`]);
    });
}

function mirrorLines(mirrors: Mirror[]): string[] {
  return [
    ...mirrorTable(mirrors),
    ...mirrors.flatMap(({ id, error }) => (error ? `${id} has failed: ${error}` : [])),
  ];
}

export function mirrorTable(mirrors: Mirror[]): string[] {
  const rows = mirrors.map((mirror) => [
    mirror.id,
    fewOf(mirror.libraries) || '-',
    mirror.commit ? shortHash(mirror.commit.hash) : '-',
    ...[mirror.syncedAt, mirror.checkedAt].map((time) => (time ? shortTime(time) : 'never')),
    stateOf(mirror),
    mirror.ref ? `${mirror.source} (${mirror.ref})` : mirror.source,
  ]);
  return textTable([['ID', 'Libraries', 'Commit', 'Synced', 'Checked', 'State', 'Source'], ...rows]);
}

function stateOf(mirror: Mirror): string {
  const { runningJob, error, kept, rejectedFiles, isClean, syncedAt, libraries } = mirror;
  if (runningJob) return 'syncing';
  if (error) return 'failing';
  if (mirrorFault(mirror) === 'stale') return 'stale';
  if (!syncedAt) return 'waiting';
  if (kept > 0) return `${counted(kept, 'difference')} kept`;
  if (isClean && rejectedFiles) return `${counted(rejectedFiles, 'file')} rejected`;
  if (isClean) return 'as synced';
  return libraries.length > 0 ? 'may differ' : 'superseded';
}
