import { Injectable } from '@nestjs/common';
import {
  Access,
  csvLines,
  Problem,
  type Cell,
  type InputOf,
  type Message,
  type MessageResult,
  type ReplyOf,
} from '@stowage/contracts';
import { Database, type Caller } from '@stowage/event-store';
import { FormatError, readTranslations, translationHeading, writeErrFile } from '@stowage/formats';
import { ENGLISH, splitLibrary } from '@stowage/natural';
import { MessageRanges } from '../range/message-ranges';
import { holdsSystemMessages } from '../range/system-rules';
import { TEXTS } from '../range/verdict';
import { MessageEntity, toMessage } from '../state/messages';
import { decideTranslation } from './decide-translation';

@Injectable()
export class TranslationsService {
  constructor(
    private readonly database: Database,
    private readonly ranges: MessageRanges,
  ) {}

  async missing(
    { params, query }: InputOf<'listMissingTranslations'>,
    access: Access,
  ): Promise<ReplyOf<'listMissingTranslations'>> {
    const { numbers, inUse } = await this.read(params.library, access);
    const languages = query.languages ?? inUse;
    const items = [...numbers].flatMap(([number, messages]) =>
      languages.flatMap((language) =>
        TEXTS.flatMap((text) => {
          const original = messages.find((each) => each[text]);
          const isThere = messages.some((each) => each.language === language && each[text]);
          const isWanted = text === 'short' || language === ENGLISH || !holdsSystemMessages(params.library);
          return original && !isThere && isWanted ? { number, language, text, original } : [];
        }),
      ),
    );
    return { languages, items };
  }

  async csv({ params, query }: InputOf<'exportTranslations'>, access: Access): Promise<string> {
    const { numbers, inUse } = await this.read(params.library, access);
    const languages = [...new Set(query.languages ?? inUse)];
    const columns = [
      'Number',
      ...languages.flatMap((language) => TEXTS.map((text) => translationHeading(text, language))),
    ];
    const rows = [...numbers].map(([number, messages]): Record<string, Cell> => ({
      Number: number,
      ...Object.fromEntries(
        messages.flatMap((each) =>
          TEXTS.map((text) => [translationHeading(text, each.language), each[text]] as const),
        ),
      ),
    }));
    // Without the byte order mark, Excel takes the file for its own code page.
    return `\uFEFF${csvLines(columns, rows).join('\r\n')}\r\n`;
  }

  async errFile({ params, query }: InputOf<'exportErrFile'>, access: Access): Promise<string> {
    const { numbers } = await this.read(params.library, access);
    const messages = [...numbers.values()].flat().filter(({ language }) => language === query.language);
    if (messages.length === 0)
      throw new Problem(
        'not-found',
        `Library ${params.library} has no message in language ${query.language}`,
      );
    return writeErrFile(splitLibrary(params.library).name, messages);
  }

  async take(input: InputOf<'importTranslations'>, caller: Caller): Promise<MessageResult> {
    const { library } = input.params;
    const { translations, warnings } = readOrRefuse(input.body);
    const result = await this.ranges.run(caller, input, {
      function: 'TRANSLATE',
      library,
      changes: [{ library, right: 'edit' }],
      select: () =>
        Promise.resolve(
          translations.map(({ number, language }, index) => ({ key: { library, number, language }, index })),
        ),
      decide: ({ key, index }, find) =>
        decideTranslation(key, translations[index]!, find(key), input.body.replace),
    });
    return { ...result, warnings: [...warnings, ...(result.warnings ?? [])] };
  }

  private async read(
    library: string,
    access: Access,
  ): Promise<{ numbers: Map<number, Message[]>; inUse: number[] }> {
    access.require('read', library, 'message');
    const rows = await this.database.pool.find(MessageEntity, {
      where: { library },
      order: { number: 'ASC', language: 'ASC' },
    });
    if (rows.length === 0) throw new Problem('not-found', `Library ${library} has no messages`);
    const numbers = new Map<number, Message[]>();
    for (const row of rows) numbers.set(row.number, [...(numbers.get(row.number) ?? []), toMessage(row)]);
    return {
      numbers,
      inUse: [...new Set(rows.map(({ language }) => language))].sort((one, other) => one - other),
    };
  }
}

function readOrRefuse({ base64, encoding }: InputOf<'importTranslations'>['body']) {
  try {
    return readTranslations(Buffer.from(base64, 'base64'), encoding);
  } catch (error) {
    throw error instanceof FormatError
      ? new Problem('invalid-request', `Nothing was taken from the file: ${error.message}`)
      : error;
  }
}
