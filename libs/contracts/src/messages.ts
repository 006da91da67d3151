import * as z from 'zod';

export const MAX_MESSAGE_NUMBER = 9999;
export const MAX_LANGUAGE = 60;
const HALF_CHARACTER = 'it holds half of a surrogate pair';
const MAX_LONG_TEXT_BYTES = 64 * 1024;

export const messageText = z.object({
  number: z.int().min(1).max(MAX_MESSAGE_NUMBER),
  short: z
    .string()
    .regex(/\S/, 'a short text is not empty')
    .max(250)
    .refine((text) => !/[\r\n\0]/.test(text), 'a short text is one line of text')
    .refine((text) => text.isWellFormed(), HALF_CHARACTER),
  long: z
    .string()
    .refine((text) => !text.includes('\0'), 'a long text holds no NUL character')
    .refine((text) => text.isWellFormed(), HALF_CHARACTER)
    .refine((text) => new TextEncoder().encode(text).length <= MAX_LONG_TEXT_BYTES, 'the limit is 64 KiB')
    .optional(),
});

export const language = z.int().min(1).max(MAX_LANGUAGE).describe('1 English, 2 German, 3 French, 4 Spanish');

export const message = messageText.extend({ library: z.string(), language });
export type Message = z.infer<typeof message>;

export const messageName = ({ number, language }: Pick<Message, 'number' | 'language'>) =>
  `${number}/${language}`;

export const messageSubject = (key: Pick<Message, 'library' | 'number' | 'language'>) =>
  `${key.library}/message/${messageName(key)}`;
