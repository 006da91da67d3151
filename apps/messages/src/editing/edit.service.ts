import { Injectable } from '@nestjs/common';
import { Problem, type InputOf, type Message, type MessageResult, type ReplyOf } from '@stowage/contracts';
import { Database, type Caller } from '@stowage/event-store';
import { MessageRanges } from '../range/message-ranges';
import { accepted, rejected, TEXTS } from '../range/verdict';
import { MessageEntity } from '../state/messages';
import { decideWrite } from './decide-write';

@Injectable()
export class EditService {
  constructor(
    private readonly ranges: MessageRanges,
    private readonly database: Database,
  ) {}

  add({ params, body }: InputOf<'addMessage'>, caller: Caller): Promise<ReplyOf<'addMessage'>> {
    return this.store(caller, { ...params, ...body }, false);
  }

  put({ params, body }: InputOf<'putMessage'>, caller: Caller): Promise<ReplyOf<'putMessage'>> {
    return this.store(caller, { ...params, ...body }, true);
  }

  async write(input: InputOf<'writeMessages'>, caller: Caller): Promise<MessageResult> {
    const [{ library }, { number, languages, mode, short }] = [input.params, input.body];
    const isKnown = await this.database.pool.existsBy(MessageEntity, { library, number });
    const result = await this.ranges.run(caller, input, {
      function: mode.toUpperCase(),
      library,
      changes: [{ library, right: 'edit' }],
      select: () =>
        Promise.resolve(
          languages
            .toSorted((one, other) => one - other)
            .map((language) => ({ key: { library, number, language } })),
        ),
      decide: ({ key }, find) => decideWrite(key, find(key), input.body, isKnown),
    });
    return { ...result, warnings: [...(result.warnings ?? []), ...widthWarnings(short)] };
  }

  private async store(caller: Caller, given: Message, replace: boolean): Promise<ReplyOf<'putMessage'>> {
    const message = { ...given, long: given.long || undefined };
    const { library, number, language } = message;
    const texts = TEXTS.filter((text) => message[text]);
    const {
      commandId,
      outcomes,
      consistencyToken,
      warnings = [],
    } = await this.ranges.run(caller, message, {
      function: replace ? 'MODIFY' : 'ADD',
      library,
      changes: [{ library, right: 'edit' }],
      select: () => Promise.resolve([{ key: { library, number, language } }]),
      decide: ({ key }, find) =>
        find(key) && !replace
          ? rejected(key, texts, {
              status: 'Not Replaced',
              detail: `Library ${library} already has message ${number} in language ${language}`,
            })
          : accepted(key, texts, 'Added', [{ before: find(key), after: message }]),
    });
    const { rejected: isRejected, status, detail } = outcomes[0]!;
    if (isRejected) throw new Problem('conflict', [status, detail].filter(Boolean).join(': '));
    return {
      ...message,
      commandId,
      warnings: [...warnings, ...widthWarnings(message.short)],
      consistencyToken,
    };
  }
}

const MESSAGE_LINE_WIDTH = 65;

function widthWarnings(short = ''): string[] {
  return short.length > MESSAGE_LINE_WIDTH
    ? [
        `The short text has ${short.length} characters; a terminal's message line shows ${MESSAGE_LINE_WIDTH}.`,
      ]
    : [];
}
