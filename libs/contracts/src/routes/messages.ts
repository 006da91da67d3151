import { EVERY_LIBRARY } from '@stowage/natural';
import * as z from 'zod';
import { asOf } from '../criteria';
import { language, MAX_LANGUAGE, MAX_MESSAGE_NUMBER, message, messageText } from '../messages';
import { messageResult } from '../results';
import {
  consistencyToken,
  libraryName,
  libraryRange,
  pageOf,
  paging,
  printableName,
  queryInteger,
} from '../values';
import { inLibrary, type RouteDefinition } from './route';

const numberInQuery = queryInteger(1, MAX_MESSAGE_NUMBER);
const languageInQuery = queryInteger(1, MAX_LANGUAGE);
const languagesInQuery = z
  .string()
  .transform((text) => text.split(',').map(Number))
  .pipe(z.array(language))
  .optional()
  .describe('Numbers, separated by commas');
const messageFilter = z.strictObject({
  language: languageInQuery.optional(),
  from: numberInQuery.default(1),
  to: numberInQuery.default(MAX_MESSAGE_NUMBER),
  ...paging,
});

const ofLibrary = (path: string) =>
  ({ service: 'messages', path: `/v1/libraries/:library/${path}`, params: inLibrary }) as const;
const oneMessage = {
  ...ofLibrary('messages/:number'),
  params: inLibrary.extend({ number: numberInQuery }),
} as const;

const { number } = messageText.shape;
const languageList = z
  .array(language)
  .min(1)
  .refine((list) => new Set(list).size === list.length, 'a language is named twice');
const range = z.strictObject({
  from: number.default(1),
  to: number.default(MAX_MESSAGE_NUMBER),
  only: z.array(z.string()).optional().describe('Of the range, only these, each as `NUMBER/LANGUAGE`'),
  languages: languageList.optional().describe('Default: all'),
  texts: z.enum(['all', 'short', 'long']).default('all'),
});
const transfer = range.extend({
  target: libraryName.optional().describe('Default: the same library'),
  targetLanguages: languageList.optional().describe('One for each of `languages`'),
  replace: z.boolean().default(false),
  neverReplace: z.array(z.string()).optional().describe('Exceptions to `replace`, written as in `only`'),
});
const command = <Body extends z.ZodType>(verb: string, summary: string, body: Body) =>
  ({
    ...ofLibrary(`messages/${verb}`),
    method: 'POST',
    summary,
    body,
    command: true,
    reply: messageResult,
  }) as const;
const writeMode = z.enum(['add', 'modify', 'translate']);

export const messageRoutes = {
  addMessage: {
    ...ofLibrary('messages'),
    method: 'POST',
    summary: 'Add a message. A number in use is refused',
    right: 'edit',
    body: messageText.extend({ language: language.default(1) }).strict(),
    command: true,
    status: 201,
    reply: message.extend({ commandId: z.string(), warnings: z.array(z.string()), consistencyToken }),
  },
  putMessage: {
    ...oneMessage,
    method: 'PUT',
    summary: 'Add or replace both texts of a message',
    right: 'edit',
    body: messageText
      .omit({ number: true })
      .extend({ language: language.default(1) })
      .strict(),
    command: true,
    reply: message.extend({ commandId: z.string(), warnings: z.array(z.string()), consistencyToken }),
  },
  writeMessages: {
    ...command(
      'write',
      "SYSERR's AD, MO and TR: write one text of a message",
      z
        .strictObject({
          mode: writeMode,
          number,
          languages: languageList,
          short: messageText.shape.short.optional(),
          long: messageText.shape.long,
        })
        .refine(
          ({ short, long }) => (short === undefined) !== (long === undefined),
          'give either "short" or "long"',
        ),
    ),
    right: 'edit',
  },
  copyMessages: {
    ...command('copy', 'COPY messages to another library or language', transfer),
    right: 'read',
  },
  moveMessages: {
    ...command('move', 'MOVE messages to another library or language', transfer),
    right: 'move',
  },
  renumberMessages: {
    ...command(
      'renumber',
      'RENAME messages, keeping the gaps',
      transfer.extend({ newFrom: number.optional(), keepOriginal: z.boolean().default(false) }),
    ),
    right: 'read',
  },
  deleteMessages: { ...command('delete', 'DELETE messages, or their long texts', range), right: 'delete' },
  listMessages: {
    ...ofLibrary('messages'),
    method: 'GET',
    summary: 'List the messages of a library, by number and language',
    right: 'read',
    query: messageFilter.extend({ asOf }),
    reply: pageOf(message),
  },
  findMessages: {
    service: 'messages',
    method: 'GET',
    path: '/v1/messages',
    summary: 'FIND messages across libraries',
    right: 'read',
    query: messageFilter.extend({ library: libraryRange.default(EVERY_LIBRARY) }),
    reply: pageOf(message),
  },
  getMessage: {
    ...oneMessage,
    method: 'GET',
    summary: 'Read one message of a library',
    right: 'read',
    query: z.strictObject({ language: languageInQuery.default(1), asOf }),
    reply: message,
  },
  lookUpMessage: {
    ...ofLibrary('message-lookup'),
    method: 'POST',
    summary:
      'The message that a program would show: through steplibs, else in English, with its placeholders filled',
    right: 'read',
    body: z.strictObject({
      number: z
        .int()
        .min(-MAX_MESSAGE_NUMBER)
        .max(MAX_MESSAGE_NUMBER)
        .refine(Boolean, 'there is no message 0')
        .describe('Negative for a system message'),
      language: language.default(1),
      values: z.array(z.string().max(250).nullable()).max(7).default([]).describe('For `:1:` to `:7:`'),
    }),
    reply: message,
  },
  listMissingTranslations: {
    ...ofLibrary('missing-translations'),
    method: 'GET',
    summary: 'The texts that exist in one language and not in another',
    right: 'read',
    query: z.strictObject({ languages: languagesInQuery }),
    reply: z.object({
      languages: z.array(language),
      items: z.array(z.object({ number, language, text: z.enum(['short', 'long']), original: message })),
    }),
  },
  exportTranslations: {
    ...ofLibrary('translations'),
    method: 'GET',
    summary: 'All messages as CSV, a row for each number',
    right: 'read',
    query: z.strictObject({ languages: languagesInQuery }),
    download: true,
    textType: 'text/csv',
    reply: z.custom<Buffer>(),
  },
  importTranslations: {
    ...ofLibrary('translations'),
    method: 'POST',
    summary: 'Take the texts of such a CSV file. An empty cell changes nothing',
    right: 'edit',
    body: z.strictObject({
      base64: z.base64(),
      encoding: printableName.optional(),
      replace: z.boolean().default(false),
    }),
    command: true,
    reply: messageResult,
  },
  exportErrFile: {
    ...ofLibrary('err-file'),
    method: 'GET',
    summary: 'The messages of one language as an .ERR file, in UTF-8',
    right: 'read',
    query: z.strictObject({ language: languageInQuery.default(1) }),
    download: true,
    textType: 'text/plain',
    reply: z.custom<Buffer>(),
  },
  listMessageFiles: {
    ...ofLibrary('message-files'),
    method: 'GET',
    summary: 'The message file last imported for each language, byte for byte',
    right: 'read',
    query: z.strictObject({ asOf }),
    reply: z.object({
      items: z.array(z.object({ language, file: z.string(), encoding: z.string(), base64: z.string() })),
    }),
  },
} as const satisfies Record<string, RouteDefinition>;
