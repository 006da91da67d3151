import * as z from 'zod';
import { loadFindings } from './loads';
import { workEntry } from './transfer/entries';
import { contentHash, printableName } from './values';

/** Of the pieces in which a file is uploaded and kept. */
export const CHUNK_BYTES = 1024 * 1024;
export const MAX_ITEMS_PER_PART = 1000;
/** Of a request with contents, unpacked. It has room for the largest source. */
export const MAX_PART_BYTES = 24 * 1024 * 1024;

export const uploadName = printableName.describe(
  'Chosen by the client, and its own. What was sent under it is kept until a job that uses it ends, or else for a day',
);

const [objectEntry, messageEntry] = workEntry.options;
/** The file that a language's messages were read from, which an export gives back while they are unchanged. */
const messageFileEntry = z.object({
  kind: z.literal('message-file'),
  library: z.string(),
  language: z.int(),
  file: z.string().max(1024),
  hash: contentHash,
  encoding: z.string().max(32),
});
export type MessageFileEntry = z.infer<typeof messageFileEntry>;

/** What every reader of a folder, archive, commit or work file yields. */
export const sourceItem = z.object({
  path: z.string().max(2000),
  entry: z.discriminatedUnion('kind', [
    objectEntry,
    messageEntry.extend({ number: z.number() }),
    messageFileEntry,
  ]),
  encodingGuessed: z.literal(true).optional(),
});
export type SourceItem = z.infer<typeof sourceItem>;

/** All that was read from a source. It and its parts travel as contents of an upload. */
export const sourceIndex = z.object({
  findings: loadFindings,
  libraries: z.array(
    z.object({
      name: z.string().describe('Without a system file'),
      steplibs: z.array(z.string()).optional().describe('Absent where the source does not say'),
      parts: z.array(contentHash).describe('Each is a list of its items'),
    }),
  ),
  isWhole: z.boolean().describe('It is meant to hold whole libraries'),
  holds: z.object({ messages: z.boolean(), resources: z.boolean() }).describe('What such a source can carry'),
  unread: z
    .array(
      z.object({
        library: z.string().optional(),
        name: z.string().optional(),
        language: z.int().optional(),
        path: z.string(),
      }),
    )
    .describe('Natural files that could not be taken. What is stored of them does not count as deleted'),
});
export type SourceIndex = z.infer<typeof sourceIndex>;
