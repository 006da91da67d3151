import {
  authorName,
  csvLines,
  shortHash,
  shortTime,
  subjectLabel,
  textTable,
  type GitCommit,
  type HistoryEntry,
  type ObjectAddress,
  type Page,
} from '@stowage/contracts';
import { canBeCataloged, type ObjectType } from '@stowage/natural';
import { connect } from '../support/connect';
import { isJson, print, warn } from '../support/output';

interface Options {
  user?: string;
  command?: string;
  since?: string;
  until?: string;
  commands?: boolean;
  limit?: number;
  csv?: boolean;
}

const LINES_OF_A_REPORT = 100;
const LARGEST_PAGE = 10_000;
const COMMIT_COLUMNS = ['commitHash', 'commitAuthor', 'commitTime', 'commitSubject'] as const;

const withCommitColumns = <Row extends { commit?: GitCommit }>({ commit, ...row }: Row) => ({
  ...row,
  commitHash: commit?.hash,
  commitAuthor: commit?.author,
  commitTime: commit?.time,
  commitSubject: commit?.subject,
});

export async function showHistory(
  library: string | undefined,
  name: string | undefined,
  options: Options,
): Promise<void> {
  const { user, command: commandId, since: from, until: to, csv } = options;
  const limit = options.limit ?? (csv || isJson() ? Infinity : LINES_OF_A_REPORT);
  const query = { library, name, user, commandId, from, to, limit: Math.min(limit, LARGEST_PAGE) };
  const client = connect();

  if (options.commands) {
    const commands = await upTo(limit, client.pages('listCommands', { query }));
    const rows = commands.map((each) => [
      shortTime(each.time),
      each.actor,
      each.commandId,
      each.changes,
      each.commit
        ? `${each.command}: ${authorName(each.commit.author)}, ${shortTime(each.commit.time)}, ${each.commit.subject}`
        : each.command,
    ]);
    return print(commands, () =>
      csv
        ? csvLines(
            ['time', 'actor', 'commandId', 'changes', 'libraries', 'undoes', 'command', ...COMMIT_COLUMNS],
            commands.map(withCommitColumns),
          )
        : tableOr([['Time (UTC)', 'User', 'Command ID', 'Changes', 'Command'], ...rows]),
    );
  }
  const entries = await upTo(limit, client.pages('listHistory', { query }));
  print(entries, () =>
    csv
      ? csvLines(
          [
            'time',
            'actor',
            'position',
            'library',
            'type',
            'name',
            'verb',
            'forms',
            'commandId',
            'command',
            ...COMMIT_COLUMNS,
          ],
          entries.map(withCommitColumns),
        )
      : entryLines(entries),
  );
}

async function upTo<Item>(limit: number, pages: AsyncIterable<Page<Item>>): Promise<Item[]> {
  let items: Item[] = [];
  for await (const page of pages) {
    items = items.concat(page.items);
    if (items.length < limit) continue;
    if (page.next ?? items.length > limit) warn(`These are the newest ${limit}. --limit shows more.`);
    break;
  }
  return items.slice(0, limit);
}

const NOTHING = ['No change matches.'];
const tableOr = (rows: (string | number)[][]) => (rows.length > 1 ? textTable(rows) : NOTHING);

const commitLine = ({ hash, author, time, subject }: GitCommit) =>
  `  commit ${shortHash(hash)}  ${shortTime(time)}  ${author}  ${subject}`.trimEnd();

/** Each command heads its changes. */
function entryLines(entries: HistoryEntry[]): string[] {
  const other = (word: string, place?: ObjectAddress) =>
    place ? ` ${word} ${place.library}/${place.name}` : '';
  const table = textTable(
    entries.map((each) => {
      const part =
        each.forms?.length === 1 && each.verb !== 'saved' && canBeCataloged(each.type as ObjectType)
          ? ` (${each.forms[0]} form)`
          : '';
      return [
        `  @${each.position}`,
        each.library,
        subjectLabel(each),
        each.verb + part + other('from', each.from ?? each.previous) + other('to', each.to),
      ];
    }),
  );
  const lines = entries.flatMap(({ time, actor, commandId, command, commit }, index) =>
    entries[index - 1]?.commandId === commandId
      ? table[index]!
      : [
          `${shortTime(time)}  ${actor}  ${commandId}  ${command}`,
          ...(commit ? [commitLine(commit)] : []),
          table[index]!,
        ],
  );
  return lines.length > 0 ? lines : NOTHING;
}
