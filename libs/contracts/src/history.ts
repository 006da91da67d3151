import { OBJECT_TYPES } from '@stowage/natural';
import * as z from 'zod';
import { guardedType } from './access';
import { gitCommit } from './commits';
import { form, objectAddress } from './objects';
import { objectType, timestamp } from './values';

/** Stands for the library of what is in the dictionary. No library has a name in lower case. */
export const IN_DICTIONARY = 'dictionary';

export const changeSubject = z.object({
  library: z.string(),
  type: z.union([guardedType, z.enum(['library', 'message-file', 'dictionary'])]),
  name: z.string().describe('Of a message, `NUMBER/LANGUAGE`; in the dictionary, `TYPE ID`'),
});
export type ChangeSubject = z.infer<typeof changeSubject>;

const commandFacts = z.object({
  commandId: z.string(),
  time: timestamp,
  actor: z.string(),
  command: z.string().describe('In words; a direct command as its report shows it'),
  undoes: z.string().optional().describe('The command that it reversed'),
  commit: gitCommit.optional().describe('The commit that it synced'),
});

export const historyEntry = z.object({
  ...commandFacts.shape,
  ...changeSubject.shape,
  position: z
    .int()
    .describe('In the messages log for a message, the predict log for the dictionary, else the objects log'),
  verb: z.string(),
  forms: z.array(form).optional(),
  exists: z.boolean().describe('False if nothing of it is left afterwards'),
  from: objectAddress.optional(),
  to: objectAddress.optional(),
  previous: objectAddress.optional().describe('Its name or library before a sync found it renamed or moved'),
});
export type HistoryEntry = z.infer<typeof historyEntry>;

export const commandSummary = commandFacts.extend({ changes: z.int(), libraries: z.array(z.string()) });
export type CommandSummary = z.infer<typeof commandSummary>;

export const blamedRevision = z.object({
  ...commandFacts.shape,
  ...objectAddress.shape,
  position: z.int(),
  author: z
    .string()
    .describe("The commit's author; of another load, who its file says saved it; else the actor"),
  authoredAt: timestamp,
});
export type BlamedRevision = z.infer<typeof blamedRevision>;

export const blame = objectAddress.extend({
  type: objectType,
  lines: z.array(
    z.object({ text: z.string(), position: z.int().describe('Of the revision that last changed it') }),
  ),
  revisions: z
    .array(blamedRevision)
    .describe('Those that the lines name, each under the name that it had, the newest first'),
  warnings: z.array(z.string()),
});
export type Blame = z.infer<typeof blame>;

export const undoneChange = changeSubject.extend({ effect: z.enum(['restored', 'removed']) });
export type UndoneChange = z.infer<typeof undoneChange>;

export const difference = z.object({
  library: z.string().describe('Without its system file'),
  name: z.string(),
  type: guardedType,
  status: z.enum(['added', 'removed', 'changed']),
  detail: z.string().optional(),
  patch: z.string().optional().describe('A unified diff'),
});
export type Difference = z.infer<typeof difference>;

export function subjectLabel({ type, name }: Pick<ChangeSubject, 'type' | 'name'>): string {
  if (type === 'dictionary') return name;
  if (type === 'library' || type === 'message') return `${type} ${name}`;
  return `${type === 'message-file' ? 'message file of language' : OBJECT_TYPES[type].name} ${name}`;
}
