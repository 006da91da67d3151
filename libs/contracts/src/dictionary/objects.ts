import * as z from 'zod';
import { textLines, timestamp } from '../values';

/** With the limit on a description, these keep an object's event below Kafka's 1 MB. */
export const MAX_LIST_LENGTH = 10_000;
export const MAX_DESCRIPTION = 50_000;
export const ABSTRACT_SIZE = { lines: 16, width: 30 };

export const ID_PATTERN = /^[^\s*,=\p{Cc}]{1,32}$/u;
export const ID_RULE = 'an ID has 1 to 32 characters, and no blank, *, comma or =';
export const dictionaryId = z.string().toUpperCase().regex(ID_PATTERN, ID_RULE);

export const dictionaryType = z
  .string()
  .refine((code) => /^[A-Z0-9]{2,3}$/.test(code), "expected a type's code, such as PR")
  .describe('A code of the metamodel, such as `PR`');

export const dictionaryKey = z.object({
  type: dictionaryType,
  id: dictionaryId,
  file: dictionaryId.optional().describe('Of a field or an external object: its ID is unique only there'),
});
export type DictionaryKey = z.infer<typeof dictionaryKey>;

const attributes = z.record(z.string(), z.union([z.string(), z.number()]));
export type Attributes = z.infer<typeof attributes>;
const children = z.record(dictionaryType, z.array(dictionaryId).max(MAX_LIST_LENGTH));
const abstract = textLines(ABSTRACT_SIZE.lines, ABSTRACT_SIZE.width);

export const dictionaryContent = z.strictObject({
  attributes: attributes.default({}),
  children: children.default({}).describe('In order, by type'),
  abstract: abstract.default([]),
  description: z.string().max(MAX_DESCRIPTION).default(''),
  keywords: z.array(dictionaryId).max(32).optional().describe('A PUT without them leaves them as they are'),
  owners: z.array(dictionaryId).max(99).optional().describe('Likewise'),
});

export const dictionaryObject = z.object({
  ...dictionaryKey.shape,
  ...dictionaryContent.shape,
  entries: z.array(dictionaryKey).max(MAX_LIST_LENGTH).optional().describe('Of an extract'),
  links: z
    .record(z.string(), attributes)
    .optional()
    .describe("The attributes of links, by the child's `TYPE ID`"),
  state: z.enum(['dummy', 'placeholder']).optional(),
  internalId: z.string().optional(),
  added: timestamp.optional(),
  modified: timestamp.optional(),
  user: z.string().optional().describe('Who last changed it, if the site records that'),
  derived: z
    .object({ attributes, children, abstract })
    .optional()
    .describe('What was last taken from the code. Where the object differs, people wrote it'),
});
export type DictionaryObject = z.infer<typeof dictionaryObject>;

/** How lists, reports and the history name an object. */
export const entryName = ({ type, id, file }: DictionaryKey) => `${type} ${file ? `${file},` : ''}${id}`;
