import {
  isMessageEvent,
  messageSubject,
  verbOf,
  type EventBody,
  type Message,
  type StowageEvent,
} from '@stowage/contracts';
import { deleteAll, sqlMigration, upsertAll, type Db, type NewEvent } from '@stowage/event-store';
import { EntitySchema } from 'typeorm';

export type MessageKey = Pick<Message, 'library' | 'number' | 'language'>;
export type MessageRow = Omit<Message, 'long'> & { long: string | null };
export type MessageFile = EventBody<'stowage.message-file.imported.v1'>['data'];

export const MessageEntity = new EntitySchema<MessageRow>({
  name: 'message',
  columns: {
    library: { type: 'text', primary: true },
    number: { type: 'integer', primary: true },
    language: { type: 'integer', primary: true },
    short: { type: 'text' },
    long: { type: 'text', nullable: true },
  },
});

export const MessageFileEntity = new EntitySchema<MessageFile>({
  name: 'message_file',
  columns: {
    library: { type: 'text', primary: true },
    language: { type: 'integer', primary: true },
    file: { type: 'text' },
    hash: { type: 'text' },
    encoding: { type: 'text' },
  },
});

export const messageTables = sqlMigration(
  'Messages1797600000020',
  `
  CREATE TABLE message (
    library text COLLATE "C",
    number integer,
    language integer,
    short text NOT NULL,
    long text,
    PRIMARY KEY (library, number, language)
  );
  CREATE TABLE message_file (
    library text COLLATE "C",
    language integer,
    file text NOT NULL,
    hash text NOT NULL,
    encoding text NOT NULL,
    PRIMARY KEY (library, language)
  );
  `,
);

export const toMessage = ({ long, ...rest }: MessageRow): Message => ({ ...rest, long: long ?? undefined });

export { messageSubject };

/** A deletion carries the message as it was. */
export function messageEvent(
  verb: 'added' | 'replaced' | 'deleted',
  { library, number, language, short, long }: Message,
): NewEvent {
  const data = { library, number, language, short, long };
  return { type: `stowage.message.${verb}.v1`, subject: messageSubject(data), partitionKey: library, data };
}

export function messageFileEvent(verb: 'imported' | 'removed', data: MessageFile): NewEvent {
  return {
    type: `stowage.message-file.${verb}.v1`,
    subject: `${data.library}/message-file/${data.language}`,
    partitionKey: data.library,
    data,
  };
}

export async function foldMessages(transaction: Db, events: StowageEvent[]): Promise<void> {
  const latest = [...new Map(events.map((event) => [event.subject, event])).values()];
  const messages = (areDeleted: boolean) =>
    latest
      .filter(isMessageEvent)
      .filter((event) => (verbOf(event) === 'deleted') === areDeleted)
      .map(({ data }) => ({ ...data, long: data.long ?? null }));
  await upsertAll(transaction, MessageEntity, messages(false));
  await deleteAll(transaction, MessageEntity, messages(true));
  await upsertAll(
    transaction,
    MessageFileEntity,
    latest.flatMap(({ type, data }) => (type === 'stowage.message-file.imported.v1' ? data : [])),
  );
  await deleteAll(
    transaction,
    MessageFileEntity,
    latest.flatMap(({ type, data }) => (type === 'stowage.message-file.removed.v1' ? data : [])),
  );
}
