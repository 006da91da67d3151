import { Injectable } from '@nestjs/common';
import { Access, Problem, type InputOf, type Message } from '@stowage/contracts';
import { Database, findAll } from '@stowage/event-store';
import { ENGLISH, searchOrder, SYSTEM_MESSAGES } from '@stowage/natural';
import { Transport } from '@stowage/platform';
import { MessageEntity, messageSubject } from '../state/messages';

@Injectable()
export class LookUpService {
  constructor(
    private readonly database: Database,
    private readonly transport: Transport,
  ) {}

  async lookUp({ params, body }: InputOf<'lookUpMessage'>, access: Access): Promise<Message> {
    const number = Math.abs(body.number);
    const libraries =
      body.number < 0
        ? [SYSTEM_MESSAGES]
        : searchOrder(
            params.library,
            (await this.transport.client('objects').call('readLibraryState', { params })).steplibs,
          );
    const keys = [body.language, ENGLISH].flatMap((language) =>
      libraries.map((library) => ({ library, number, language })),
    );
    const rows = new Map(
      (await findAll(this.database.pool, MessageEntity, keys)).map((row) => [messageSubject(row), row]),
    );
    const found = keys.map((key) => rows.get(messageSubject(key))).find(Boolean);
    access.require('read', found?.library ?? libraries[0], 'message');
    if (!found) throw new Problem('not-found', `There is no message ${number} in ${libraries.join(', ')}`);
    return {
      ...found,
      short: filled(found.short, body.values),
      long: found.long ? filled(found.long, body.values) : undefined,
    };
  }
}

/** In one pass, so that a value is never taken for a placeholder. */
function filled(text: string, values: (string | null)[]): string {
  return text.replace(
    /:([1-7]):/g,
    (marker, digit: string) => values[Number(digit) - 1]?.trimEnd() ?? marker,
  );
}
