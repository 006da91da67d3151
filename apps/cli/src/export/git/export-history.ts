import type { StowageClient } from '@stowage/client';
import { Access, counted, libraryName, resultOf, unlessNotFound } from '@stowage/contracts';
import { isObjectType } from '@stowage/natural';
import { Progress } from '../../support/progress';
import { warnOfOthers } from '../run-export';
import { commitOf, digestOf, type Bookmark } from './commit-message';
import { FastImport } from './fast-import';
import { LibraryLog, LOGS, nextCommand, type Log } from './library-log';
import { LibraryTree } from './library-tree';
import { advance, isRepository, openTarget, refusal } from './target';

type Logs = Record<Log, LibraryLog>;

/** Gives a repository a commit for each command that has changed the library's files since its last one. */
export async function exportHistory(client: StowageClient, given: string, folder: string) {
  const library = await exportedName(client, given, folder);
  const target = await openTarget(folder, library);
  const logs = {
    objects: await LibraryLog.open(client, 'objects', library),
    messages: await LibraryLog.open(client, 'messages', library),
  };
  const git = new FastImport(target.options, target.objectFormat, target.head, target.tree);
  const tree = new LibraryTree(client, library, (bytes) => git.blob(bytes));
  let commits: number;
  try {
    if (target.bookmark) await passExported(logs, tree, target.bookmark, folder);
    commits = await commitCommands(library, logs, tree, git);
    // Without a new command, this is what finds the objects that have no file.
    await tree.files();
  } catch (error) {
    await git.end();
    throw error;
  }
  const head = await git.end();
  if (!head && !target.head) throw refusal(`${library} has no history`);
  if (head) await advance(folder, target, head);

  warnOfOthers([...tree.objects.values()].filter(({ type }) => !isObjectType(type)).length);
  const leftOut = [...tree.leftOut.values()];
  const result = resultOf({ processed: 1, rejected: leftOut.length });
  return { library, commits, head: (head ?? target.head)!, leftOut, result };
}

async function exportedName(client: StowageClient, library: string, folder: string): Promise<string> {
  const asking = client.call('getLibrary', { params: { library } });
  // The removal of a library is part of its history.
  const found = await (isRepository(folder) ? asking.catch(unlessNotFound) : asking);
  const name = found?.name ?? libraryName.parse(library);
  const { layers } = await client.call('getCaller', {});
  const access = new Access({ layers });
  if (!access.allows('read', name, 'all') || !access.allows('read', name, 'message'))
    throw refusal(`your profiles exclude some types of ${name}, which would seem to have been deleted`);
  return name;
}

async function passExported(
  logs: Logs,
  tree: LibraryTree,
  { events }: Bookmark,
  folder: string,
): Promise<void> {
  for (const name of LOGS) {
    const { position, id } = events[name];
    for await (const event of logs[name].takeWhile((each) => each.position <= position)) tree.apply(event);
    if (logs[name].last?.id !== id)
      throw refusal(
        `${folder} holds changes that this server does not have: it was exported from another, or a backup was restored. Name a new folder`,
      );
  }
}

async function commitCommands(
  library: string,
  logs: Logs,
  tree: LibraryTree,
  git: FastImport,
): Promise<number> {
  const progress = new Progress();
  let commits = 0;
  try {
    for (;;) {
      const first = await nextCommand(Object.values(logs));
      if (!first) return commits;
      for (const log of Object.values(logs))
        for await (const event of log.takeWhile(({ commandid }) => commandid === first.commandid))
          tree.apply(event);
      const files = await tree.files();
      const [objects = { position: 0 }, messages = { position: 0 }] = [logs.objects.last, logs.messages.last];
      const describe = () =>
        commitOf(first, { library, events: { objects, messages }, files: digestOf(files) });
      if (await git.commit(files, describe)) progress.show(`Written ${counted(++commits, 'commit')}`);
    }
  } finally {
    progress.clear();
  }
}
