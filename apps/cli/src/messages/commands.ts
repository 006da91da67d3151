import { counted, messageNumber, messageTable, type Message } from '@stowage/contracts';
import type { Command } from 'commander';
import { wholeNumber } from '../support/arguments';
import { connect } from '../support/connect';
import { print, warnAll } from '../support/output';
import { addTranslationCommands } from './translation-commands';

interface Options {
  language?: number;
  long?: string;
  asOf?: string;
}

const AS_OF = [
  '--as-of <time>',
  'as it was at a time, a synced commit, or a position of the messages log',
] as const;

export function addMessageCommands(program: Command): void {
  const messages = program.command('messages').description('error messages and their translations');
  const subcommand = (name: string, description: string) =>
    messages
      .command(name, { isDefault: name === 'list' })
      .description(description)
      .argument('<library>')
      .option('--language <number>', '1 English, 2 German, 3 French, 4 Spanish, up to 60', wholeNumber);
  const ofOne = (name: string, description: string) =>
    subcommand(name, description).argument('<number>', '1 to 9999', wholeNumber);

  subcommand('list', 'list the messages of a library')
    .option(...AS_OF)
    .action(async (library: string, query: Options) => {
      const client = connect();
      if (!query.asOf) await client.call('getLibrary', { params: { library } });
      const all = await client.all('listMessages', { params: { library }, query });
      print(all, () => [...messageTable(all), counted(all.length, 'message')]);
    });
  ofOne('show', 'print one message')
    .option(...AS_OF)
    .action(async (library: string, number: number, query: Options) =>
      show(await connect().call('getMessage', { params: { library, number }, query })),
    );
  subcommand('lookup', 'print what a program would show: through steplibs, else in English')
    .argument('<number>', 'negative for a system message', (text) =>
      text.startsWith('-') ? -wholeNumber(text.slice(1)) : wholeNumber(text),
    )
    .argument('[values...]', 'for :1: to :7:')
    .action(async (library: string, number: number, values: string[], { language }: Options) =>
      show(
        await connect().call('lookUpMessage', {
          params: { library },
          body: { number, language, values },
        }),
      ),
    );

  for (const name of ['add', 'set'] as const) {
    ofOne(name, name === 'add' ? 'add a message' : 'add a message, or replace both its texts')
      .argument('<text>', 'the short text')
      .option('--long <text>', 'the long text')
      .action(async (library: string, number: number, short: string, { language, long }: Options) => {
        const stored = await (name === 'add'
          ? connect().call('addMessage', { params: { library }, body: { number, short, language, long } })
          : connect().call('putMessage', { params: { library, number }, body: { short, language, long } }));
        print(stored, () => [
          `${name === 'add' ? 'Added' : 'Saved'} message ${messageNumber(number)} to ${stored.library} in language ${stored.language}`,
        ]);
        warnAll(stored.warnings);
      });
  }
  addTranslationCommands(messages);
}

const show = (message: Message) =>
  print(message, () => [
    `${messageNumber(message.number)} ${message.short}`,
    ...(message.long ? ['', message.long] : []),
  ]);
