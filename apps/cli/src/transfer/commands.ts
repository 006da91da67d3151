import { SYNTAX_ERROR_CODE } from '@stowage/commands';
import { shortTime, textTable, type RequestOf } from '@stowage/contracts';
import type { Command } from 'commander';
import { resolve } from 'node:path';
import { connect } from '../support/connect';
import { print } from '../support/output';
import { download, upload } from './local-files';
import { progressOf } from './watch';

export function addTransferCommands(program: Command): void {
  addJobCommands(
    program.command('jobs').description('list your imports, syncs and transfer jobs; show or cancel one'),
  );
  addWorkFileCommands(
    program
      .command('work-files')
      .description('list, upload, download and remove your work files at the server'),
  );
  addWorkplanCommands(
    program.command('workplans').description("list and check the Object Handler's workplans"),
  );
}

function addJobCommands(jobs: Command): void {
  jobs
    .command('list', { isDefault: true })
    .description('the latest jobs, the newest first')
    .action(async () => {
      const { items } = await connect().call('listJobs', {});
      print(items, () =>
        textTable([
          ['Job', 'Function', 'State', 'Requested (UTC)', 'Source', 'Cause'],
          ...items.map((job) => [
            job.id,
            job.dryRun ? `${job.function} (dry run)` : job.function,
            progressOf(job),
            shortTime(job.requestedAt),
            job.source,
            job.cause ?? '',
          ]),
        ]),
      );
    });
  jobs
    .command('show')
    .description('what a job has done so far')
    .argument('<id>')
    .action(async (id: string) => {
      const { showJob } = await import('./show-job');
      await showJob(connect(), id);
    });
  jobs
    .command('cancel')
    .description('end a job after the batch in hand')
    .argument('<id>')
    .action(async (id: string) => {
      print(await connect().call('cancelJob', { params: { id } }), () => [
        `Job ${id} ends after the batch in hand.`,
      ]);
    });
}

function addWorkFileCommands(files: Command): void {
  files
    .command('list', { isDefault: true })
    .description('with their sizes')
    .action(async () => {
      const { items } = await connect().call('listWorkFiles', {});
      print(items, () =>
        textTable([
          ['Name', 'Bytes', 'Written (UTC)'],
          ...items.map(({ name, size, writtenAt }) => [name, size, shortTime(writtenAt)]),
        ]),
      );
    });
  files
    .command('put')
    .description('upload a file')
    .argument('<name>', 'such as 1')
    .argument('<file>')
    .action(async (name: string, file: string) => {
      await upload(connect(), resolve(file), name);
      print({ name, file }, () => [`${file} is now work file ${name}.`]);
    });
  files
    .command('get')
    .description('download a work file')
    .argument('<name>')
    .argument('<file>')
    .action(async (name: string, file: string) => {
      await download(connect(), name, resolve(file));
      print({ name, file }, () => [`Wrote ${file}.`]);
    });
  files
    .command('remove')
    .description('take a work file off the list')
    .argument('<name>')
    .action(async (name: string) => {
      print(await connect().call('removeWorkFile', { query: { name } }), () => [
        `Removed work file ${name}.`,
      ]);
    });
}

function addWorkplanCommands(workplans: Command): void {
  const library = ['-l, --library <name>', 'default: the workplan library'] as const;
  workplans
    .command('list', { isDefault: true })
    .description('"stowage show" prints one, and "stowage save --type T" stores one')
    .argument('[name]', 'a name or a range')
    .option(...library)
    .option('--kinds <letters>', 'from PSLAOT')
    .option('--description <text>', 'a part of it')
    .option('--user <user>')
    .option('--since <time>')
    .option('--until <time>')
    .action(async (name: string | undefined, options: RequestOf<'listWorkplans'>['query']) => {
      const { items } = await connect().call('listWorkplans', { query: { ...options, name } });
      print(items, () =>
        textTable([
          ['Name', 'Type', 'Description', 'User', 'Saved (UTC)'],
          ...items.map((each) => [each.name, each.kind, each.description, each.user, shortTime(each.at)]),
        ]),
      );
    });
  workplans
    .command('check')
    .description('check its syntax, and that of the workplans that it uses')
    .argument('<name>')
    .option(...library)
    .action(async (name: string, query: { library?: string }) => {
      const reply = await connect().call('checkWorkplan', { params: { name }, query });
      print(reply, () => [reply.error ?? 'The syntax is correct.']);
      if (reply.error) process.exitCode = SYNTAX_ERROR_CODE;
    });
}
