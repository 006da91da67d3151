import {
  messageOutcomeLine,
  messageTable,
  resultOf,
  sumCounters,
  textTable,
  type Message,
  type MessageResult,
} from '@stowage/contracts';
import { languagesOf, libraryIn, matchesLibraryRange, splitLibrary, SYSTEM_MESSAGES } from '@stowage/natural';
import type { Context } from '../direct/context';
import { Files } from './files';
import { countListed, inFirstLibrary, listsLibraries } from './list-rules';
import { isLibraryRange, type Execution, type PlacedCommand } from './placed-command';

const TEXTS = { A: 'all', S: 'short', E: 'long' } as const;

export async function changeMessages(command: PlacedCommand, context: Context): Promise<Execution> {
  return messageExecution(await send(command, context), context);
}

export function messageExecution({ outcomes, ...result }: MessageResult, { caller }: Context): Execution {
  return {
    ...result,
    messageOutcomes: outcomes,
    lines: outcomes.map((outcome) => messageOutcomeLine(outcome, caller.dryRun)),
  };
}

function send(command: PlacedCommand, { messages, once }: Context): Promise<MessageResult> {
  const { function: action, numbers, newNumbers, source, target, options, answers } = command;
  const [params, retry] = [{ library: command.from }, once(`change ${options.texts} ${answers?.only?.[0]}`)];
  const range = {
    ...numbers,
    languages: languagesOf(source.languages),
    texts: TEXTS[options.texts ?? 'A'],
    only: answers?.only,
  };
  if (action === 'DELETE') return messages.call('deleteMessages', { params, body: range }, retry);

  const body = {
    ...range,
    target: command.to,
    targetLanguages: languagesOf(target?.languages),
    replace: options.replace,
    neverReplace: answers?.neverReplace,
  };
  if (action !== 'RENAME')
    return messages.call(action === 'COPY' ? 'copyMessages' : 'moveMessages', { params, body }, retry);
  return messages.call(
    'renumberMessages',
    {
      params,
      body: { ...body, newFrom: newNumbers?.from, keepOriginal: options.rcop ?? answers?.keepOriginal },
    },
    retry,
  );
}

export async function findMessages(
  { from, numbers, source, options }: PlacedCommand,
  context: Context,
): Promise<Message[]> {
  const { file } = splitLibrary(from);
  const isFnat = isLibraryRange(from) && new Files(context).kindOf(file) === 'FNAT';
  const system = libraryIn(SYSTEM_MESSAGES, file);
  const addsSystem =
    isFnat && !matchesLibraryRange(system, from) && context.caller.access.allows('read', system, 'message');
  const languages = languagesOf(source.languages);
  const found = [];
  for (const library of addsSystem ? [system, from] : [from])
    found.push(await context.messages.all('findMessages', { query: { library, ...numbers } }));
  return found
    .flat()
    .filter(
      ({ language, long }) => (languages?.includes(language) ?? true) && (options.texts !== 'E' || long),
    );
}

export async function listMessages(command: PlacedCommand, context: Context): Promise<Execution> {
  const messages = inFirstLibrary(await findMessages(command, context), command, context);
  const counters = sumCounters(['short', 'long']);
  for (const { long } of messages) countListed(counters, long ? ['short', 'long'] : ['short']);
  const closing = { counters, result: resultOf({ processed: messages.length, rejected: 0 }) };
  if (messages.length === 0) return { ...closing, messages, lines: [] };
  if (!listsLibraries(command))
    return { ...closing, messages, lines: messageTable(messages, command.function === 'FIND') };
  const withLongTexts = new Set(messages.filter(({ long }) => long).map(({ library }) => library));
  const libraries = [...new Set(messages.map(({ library }) => library))].map((name) => ({
    name,
    forms: withLongTexts.has(name) ? 'S/E' : 'S',
  }));
  return {
    ...closing,
    libraries,
    lines: textTable([['Library', 'Texts'], ...libraries.map(({ name, forms }) => [name, forms])]),
  };
}
