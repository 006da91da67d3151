import { splitLibrary } from '@stowage/natural';
import * as z from 'zod';
import { gitCommit } from './commits';
import { loadFindings } from './loads';
import { objectAddress } from './objects';
import { resultMessage } from './results';
import { fileAddress } from './system-file';
import { contentHash, libraryName, objectType, printableName, timestamp } from './values';

/** Two syncs are of the same mirror if all but `kind` and `encoding` agree. */
export const mirrorSource = z.object({
  source: z
    .string()
    .min(1)
    .max(1000)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'expected one line of text')
    .refine(
      (source) => !/^[a-z][\w+.-]*:\/\/[^/]*@/i.test(source),
      'leave the user and password out of the address',
    )
    .describe('A path, or the address of a repository'),
  kind: z.enum(['folder', 'git', 'archive', 'work-file']),
  ref: printableName.optional().describe('The branch or tag that is followed'),
  library: libraryName.optional().describe('Takes everything, whatever the source says'),
  file: fileAddress.optional().describe('The system file that takes the libraries'),
  encoding: printableName.optional(),
});
export type MirrorSource = z.infer<typeof mirrorSource>;

/** A mirror's ID is the first 12 digits of the SHA-256 of this. */
export function mirrorKeyOf({ source, ref, library, file }: MirrorSource): string {
  const { name, file: ownFile = file } = library ? splitLibrary(library) : {};
  return JSON.stringify([source, ref, name, ownFile]);
}

/** What the last sync of a mirror has left. */
export const syncedMirror = z.object({
  mirrorId: z.string(),
  jobId: z.string(),
  libraries: z.array(z.string()),
  withSteplibs: z.array(z.string()).describe('The libraries whose steplibs the source names'),
  commit: gitCommit.optional(),
  layout: contentHash.optional(),
  kept: z.int(),
  rejectedFiles: z.int().optional(),
  asOf: timestamp.describe('When its last change was made'),
});
export type SyncedMirror = z.infer<typeof syncedMirror>;

export const mirror = z.object({
  id: z.string(),
  source: z.string(),
  kind: mirrorSource.shape.kind,
  ref: z.string().optional(),
  library: z.string().optional(),
  file: z.string().optional(),
  encoding: z.string().optional(),
  libraries: z.array(z.string()).describe('Those that it was the last to sync'),
  commit: gitCommit.optional(),
  syncedAt: timestamp.optional().describe('Absent until its first sync has ended'),
  syncedBy: z.string().optional(),
  checkedAt: timestamp.optional().describe('When the source was last seen to be what was synced'),
  intervalMs: z.int().optional().describe('How often a watcher looks'),
  error: z.string().optional().describe("Why a watcher's last attempt failed"),
  kept: z.int().describe('What the last sync left as it was: changed in Stowage, or refused'),
  rejectedFiles: z.int().optional().describe('The files of the source that could not be taken, if any'),
  isClean: z.boolean().describe('Its libraries are as its last sync left them, and that kept nothing back'),
  runningJob: z.string().optional(),
});
export type Mirror = z.infer<typeof mirror>;

export const syncRow = z.object({
  kind: z.enum(['object', 'resource', 'message', 'steplibs']),
  library: z.string(),
  name: z.string().describe('Of a message, `NUMBER/LANGUAGE`; of steplibs, those of the source'),
  type: objectType.optional(),
  change: z
    .enum(['added', 'changed', 'moved', 'renamed', 'deleted', 'analysed'])
    .describe('What makes Stowage equal to the source'),
  side: z.enum(['source', 'stowage', 'both']).describe('Where it has changed since the last sync'),
  status: z
    .enum(['done', 'kept', 'rejected'])
    .describe('`kept` needs `force`. In a dry run, what would happen'),
  previous: objectAddress.optional().describe('Its old place, if it is renamed or moved to another library'),
  path: z.string().optional(),
  cause: z.string().optional(),
});
export type SyncRow = z.infer<typeof syncRow>;

export const syncReport = loadFindings.omit({ rows: true, absent: true }).extend({
  rows: z.array(syncRow).describe('What differed'),
  files: loadFindings.shape.rows.describe('Those that were skipped or rejected'),
  unchanged: z.int(),
  result: resultMessage,
});
export type SyncReport = z.infer<typeof syncReport>;
