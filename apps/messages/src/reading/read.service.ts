import { Injectable } from '@nestjs/common';
import {
  Access,
  isMessageEvent,
  Problem,
  verbOf,
  type AsOf,
  type InputOf,
  type Message,
  type Page,
  type ReplyOf,
} from '@stowage/contracts';
import { libraryMatches, readable, requireInRange } from '@stowage/directory';
import { ContentStore, Database, eventsAsOf, sql, type Db, type Sql } from '@stowage/event-store';
import { readCursor, toPage } from '@stowage/platform';
import { MessageFileEntity, toMessage, type MessageFile, type MessageRow } from '../state/messages';

type Filter = InputOf<'listMessages'>['query'];

@Injectable()
export class ReadService {
  constructor(
    private readonly database: Database,
    private readonly contents: ContentStore,
  ) {}

  async get({ params, query }: InputOf<'getMessage'>, access: Access): Promise<Message> {
    const { items } = await this.list(
      { params, query: { ...query, from: params.number, to: params.number, limit: 1 } },
      access,
    );
    if (items[0]) return items[0];
    throw new Problem(
      'not-found',
      `Library ${params.library} has no message ${params.number} in language ${query.language}`,
    );
  }

  async list(
    { params: { library }, query }: InputOf<'listMessages'>,
    access: Access,
  ): Promise<Page<Message>> {
    access.require('read', library, 'message');
    const { pool } = this.database;
    const source =
      query.asOf === undefined ? sql`message` : asTable(await pastMessages(pool, library, query.asOf));
    return selectMessages(pool, source, sql`library = ${library}`, query);
  }

  find({ query }: InputOf<'findMessages'>, access: Access): Promise<Page<Message>> {
    requireInRange(access, 'read', query.library);
    const libraries = sql`${libraryMatches(sql`library`, query.library)} AND ${readable(access, sql`library`, sql`'message'`)}`;
    return selectMessages(this.database.pool, sql`message`, libraries, query);
  }

  async files(
    { params, query }: InputOf<'listMessageFiles'>,
    access: Access,
  ): Promise<ReplyOf<'listMessageFiles'>> {
    access.require('read', params.library, 'message');
    const { pool } = this.database;
    const files = await (query.asOf === undefined
      ? pool.findBy(MessageFileEntity, params)
      : pastFiles(pool, params.library, query.asOf));
    const items = [];
    for (const { language, file, encoding, hash } of files.sort(
      (one, other) => one.language - other.language,
    )) {
      items.push({ language, file, encoding, base64: (await this.contents.get(hash)).toString('base64') });
    }
    return { items };
  }
}

async function pastFiles(db: Db, library: string, asOf: AsOf): Promise<MessageFile[]> {
  const events = await eventsAsOf(db, sql`starts_with(subject, ${`${library}/message-file/`})`, asOf);
  return events.flatMap(({ type, data }) => (type === 'stowage.message-file.imported.v1' ? data : []));
}

async function pastMessages(db: Db, library: string, asOf: AsOf): Promise<Message[]> {
  const events = await eventsAsOf(db, sql`starts_with(subject, ${`${library}/message/`})`, asOf);
  return events
    .filter(isMessageEvent)
    .filter((event) => verbOf(event) !== 'deleted')
    .map(({ data }) => data);
}

const asTable = (messages: Message[]) =>
  sql`json_populate_recordset(NULL::message, ${JSON.stringify(messages)}) past`;

async function selectMessages(db: Db, source: Sql, libraries: Sql, query: Filter): Promise<Page<Message>> {
  const [library, number, language] = readCursor(query.cursor, ['', 0, 0]);
  const rows = await sql`
    SELECT * FROM ${source}
    WHERE ${libraries} AND number BETWEEN ${query.from} AND ${query.to}
      AND ${query.language ? sql`language = ${query.language}` : sql`true`}
      AND (library, number, language) > (${library}, ${number}::bigint, ${language}::bigint)
    ORDER BY library, number, language LIMIT ${query.limit + 1}`.rows<MessageRow>(db);
  return toPage(rows.map(toMessage), query.limit, (message) => [
    message.library,
    message.number,
    message.language,
  ]);
}
