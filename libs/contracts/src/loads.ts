import * as z from 'zod';
import { form, formSelector } from './objects';
import { resultMessage } from './results';
import { consistencyToken, objectType, timestamp } from './values';

/** For a file that comes in one request. One that is sent in parts may have `MAX_WORK_FILE_BYTES`. */
export const MAX_UPLOAD_BYTES = 512 * 1024 * 1024;

/** What SYSMAIN's IMPORT takes of the files, and the directory data that it gives them. */
export const importSelection = z.object({
  name: z.string(),
  types: z.array(objectType).optional(),
  forms: formSelector,
  only: z.array(z.string()).optional(),
  since: z.string().optional(),
  until: z.string().optional(),
  ddmDbid: z.int().optional(),
  ddmFnr: z.int().optional(),
  user: z.string().optional(),
  mode: z.enum(['S', 'R']).optional(),
});
export type ImportSelection = z.infer<typeof importSelection>;

export const loadOptions = z.object({
  file: z.string().optional().describe('The system file that takes the libraries'),
  dryRun: z.literal(true).optional(),
  selection: importSelection.optional(),
  fileName: z.string(),
  library: z.string().optional(),
  encoding: z.string().optional(),
  replace: z.boolean(),
  terminal: z.string().optional(),
});
export type LoadOptions = z.infer<typeof loadOptions>;

export const loadRow = z.object({
  kind: z.enum(['object', 'resource', 'message', 'steplibs', 'file']),
  status: z.enum(['imported', 'replaced', 'unchanged', 'skipped', 'rejected']),
  path: z.string().optional(),
  library: z.string().optional(),
  name: z.string().optional(),
  type: objectType.optional(),
  forms: z.array(form).optional(),
  cause: z.string().optional(),
});
export type LoadRow = z.infer<typeof loadRow>;

const counts = z.object({ imported: z.int(), replaced: z.int(), unchanged: z.int(), rejected: z.int() });

export const loadTotals = z.object({
  objects: counts,
  resources: counts,
  messages: counts,
  files: z.object({ skipped: z.int(), rejected: z.int() }),
});
export type LoadTotals = z.infer<typeof loadTotals>;

/** What reading the upload showed, before anything was stored. */
export const loadFindings = z.object({
  libraries: z.array(z.string()),
  guessedEncodings: z.array(z.object({ encoding: z.string(), files: z.int() })),
  notes: z.array(z.object({ path: z.string(), note: z.string() })),
  rows: z.array(loadRow),
  absent: z
    .array(loadRow.pick({ kind: true, library: true, name: true, type: true }))
    .optional()
    .describe('Stored in these libraries, but not in the source. An import deletes nothing'),
});
export type LoadFindings = z.infer<typeof loadFindings>;

export const loadReport = loadFindings.extend({ totals: loadTotals, result: resultMessage });
export type LoadReport = z.infer<typeof loadReport>;

export const loadJob = z.object({
  id: z.string(),
  status: z.enum(['reading', 'storing', 'completed', 'failed']),
  actor: z.string(),
  requestedAt: timestamp,
  options: loadOptions,
  progress: z.object({ done: z.int(), total: z.int() }).describe('Files while reading, then batches'),
  cause: z
    .string()
    .optional()
    .describe('Why it failed. Nothing was stored, unless it was cancelled or skipped on the way'),
  consistencyToken: consistencyToken.optional(),
});
export type LoadJob = z.infer<typeof loadJob>;
