import { Injectable } from '@nestjs/common';
import {
  entryName,
  IN_DICTIONARY,
  isLibraryEvent,
  isMessageEvent,
  isObjectEvent,
  messageName,
  provenanceOf,
  verbOf,
  type ChangeSubject,
  type GitCommit,
  type StowageEvent,
} from '@stowage/contracts';
import { isPersonal } from '@stowage/dictionary';
import { keyOf } from '@stowage/directory';
import { insertAll, sqlMigration, type Db, type EventHandler } from '@stowage/event-store';
import { EntitySchema } from 'typeorm';
import { DeferredViews } from '../freshness/deferred-views';

/** One change, with what stood afterwards. */
export interface HistoryRow extends ChangeSubject {
  log: 'objects' | 'messages' | 'predict';
  position: number;
  /** Tells apart what shares a name in a library. */
  namespace: string;
  time: string;
  actor: string;
  commandId: string;
  command: string;
  undoes?: string | null;
  commit?: GitCommit | null;
  verb: string;
  exists: boolean;
  data: object;
}

const text = { type: 'text' } as const;

/** What a reply says of the command that made a change. */
export const commandOf = ({ commandId, time, actor, command, undoes, commit }: Omit<HistoryRow, 'data'>) => ({
  commandId,
  time,
  actor,
  command,
  undoes: undoes ?? undefined,
  commit: commit ?? undefined,
});

export const HistoryEntity = new EntitySchema<HistoryRow>({
  name: 'history',
  columns: {
    log: { type: 'text', primary: true },
    position: { type: 'bigint', primary: true },
    library: text,
    name: text,
    namespace: text,
    type: text,
    time: text,
    actor: text,
    commandId: { type: 'text', name: 'command_id' },
    command: text,
    undoes: { type: 'text', nullable: true },
    commit: { type: 'json', nullable: true },
    verb: text,
    exists: { type: 'boolean' },
    data: { type: 'json' },
  },
});

export const historyTable = sqlMigration(
  'History1797600000053',
  `
  CREATE TABLE history (
    log text COLLATE "C", position bigint,
    library text COLLATE "C" NOT NULL, name text COLLATE "C" NOT NULL, namespace text COLLATE "C" NOT NULL, type text NOT NULL,
    time text COLLATE "C" NOT NULL, actor text COLLATE "C" NOT NULL,
    command_id text COLLATE "C" NOT NULL, command text NOT NULL, undoes text COLLATE "C",
    verb text NOT NULL, "exists" boolean NOT NULL, data json NOT NULL,
    PRIMARY KEY (log, position)
  );
  CREATE INDEX ON history (library, name, namespace, position);
  CREATE INDEX ON history (actor, time);
  CREATE INDEX ON history (command_id);
  CREATE INDEX ON history (undoes) WHERE undoes IS NOT NULL;
  `,
);

/** No event of an earlier release has a commit, so there is nothing to fill in. */
export const commitColumn = sqlMigration(
  'HistoryCommits1797600000064',
  'ALTER TABLE history ADD commit json',
);

/** The history of libraries and objects. That of messages and of the dictionary is written with their views. */
@Injectable()
export class HistoryView implements EventHandler {
  constructor(private readonly deferred: DeferredViews) {}

  handle(events: StowageEvent[], transaction: Db): Promise<void> {
    return foldHistory(transaction, events);
  }

  awaitTurn(stopping: AbortSignal): Promise<void> {
    return this.deferred.awaitTurn('history', stopping);
  }
}

export function foldHistory(transaction: Db, events: StowageEvent[]): Promise<void> {
  const rows = events.flatMap((event): HistoryRow[] => {
    const { position, time, actor, commandid, commandtext, cause, undoes, data } = event;
    const subject = subjectOf(event);
    return subject
      ? [
          {
            ...subject,
            position,
            time,
            actor,
            commandId: commandid,
            command: commandtext ?? cause,
            undoes,
            commit: provenanceOf(event)?.commit,
            verb: verbOf(event),
            data: subject.log === 'predict' ? {} : data,
          },
        ]
      : [];
  });
  return insertAll(transaction, HistoryEntity, rows);
}

function subjectOf(
  event: StowageEvent,
): Pick<HistoryRow, 'log' | 'library' | 'name' | 'namespace' | 'type' | 'exists'> | undefined {
  const exists = !['deleted', 'removed', 'purged'].includes(verbOf(event));
  if (event.type === 'stowage.dictionary.saved.v1' || event.type === 'stowage.dictionary.purged.v1') {
    if (isPersonal(event.data.type)) return undefined;
    return {
      log: 'predict',
      library: IN_DICTIONARY,
      name: entryName(event.data),
      namespace: 'dictionary',
      type: 'dictionary',
      exists,
    };
  }
  if (isObjectEvent(event)) {
    return {
      log: 'objects',
      ...keyOf(event.data),
      type: event.data.type,
      exists: Boolean(event.data.saved ?? event.data.cataloged),
    };
  }
  if (isLibraryEvent(event))
    return {
      log: 'objects',
      library: event.subject,
      name: event.subject,
      namespace: 'library',
      type: 'library',
      exists,
    };
  if (!isMessageEvent(event)) return undefined;
  return {
    log: 'messages',
    library: event.data.library,
    name: messageName(event.data),
    namespace: 'message',
    type: 'message',
    exists,
  };
}
