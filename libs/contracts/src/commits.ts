import * as z from 'zod';
import { timestamp } from './values';

const line = (max: number) =>
  z
    .string()
    .max(max)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'expected one line of text');

export const gitCommit = z.object({
  hash: z.string().regex(/^([0-9a-f]{40}|[0-9a-f]{64})$/, 'expected a whole commit hash'),
  author: line(300).describe('`Name <address>`, as the repository has it. Nobody has checked it'),
  time: timestamp.describe('When the author made it'),
  subject: line(500),
});
export type GitCommit = z.infer<typeof gitCommit>;

export const shortHash = (hash: string) => hash.slice(0, 7);

/** Without the address, unless that is all there is. */
export const authorName = (author: string) => author.replace(/\s*<[^<>]*>$/, '') || author;

/** Where the changes of a sync come from. */
export interface Provenance {
  source: string;
  commit?: GitCommit;
}

/** CloudEvents allows only flat attributes. */
export const provenanceAttributes = z.object({
  syncsource: z.string().optional().describe('The folder, repository or file whose sync made the change'),
  commithash: z.string().optional(),
  commitauthor: z.string().optional().describe('`Name <address>`. The actor is whoever ran the sync'),
  committime: timestamp.optional(),
  commitsubject: z.string().optional(),
});
type Attributes = z.infer<typeof provenanceAttributes>;

export function attributesOf({ source, commit }: Provenance): Attributes {
  return {
    syncsource: source,
    commithash: commit?.hash,
    commitauthor: commit?.author,
    committime: commit?.time,
    commitsubject: commit?.subject,
  };
}

export function provenanceOf(event: Attributes): Provenance | undefined {
  const {
    syncsource: source,
    commithash: hash,
    commitauthor: author = '',
    committime: time = '',
    commitsubject: subject = '',
  } = event;
  return source === undefined
    ? undefined
    : { source, commit: hash ? { hash, author, time, subject } : undefined };
}
