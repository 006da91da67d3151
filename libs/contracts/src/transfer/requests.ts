import * as z from 'zod';
import { counters } from '../counters';
import { fileAddress } from '../system-file';
import { consistencyToken, printableName, timestamp } from '../values';
import { loadXref, rewrites, selector } from './selectors';

export const MAX_WORK_FILE_BYTES = 4 * 1024 ** 3;
export const DEFAULT_WORK_FILE = '1';
export const DEFAULT_RESTART_FILE = '6';
export const workFileName = printableName.describe(
  "One of the caller's work files. The name is never taken for a path",
);
export const peerNumber = z.string().regex(/^\d{4}$/, 'expected four digits');

export const textOptions = z
  .strictObject({
    fixedLength: z.boolean(),
    substitute: z.boolean().describe('Turn line references into labels'),
    lineNumbers: z.boolean(),
    upperCase: z.boolean(),
    freeRules: z.boolean().describe('Put the code of free rules into maps'),
    codePage: printableName.describe('Of the work file, also an EBCDIC one'),
    conversion: z.record(z.string().length(1), z.string().length(1)).describe('Characters to replace'),
  })
  .partial();
export type TextOptions = z.infer<typeof textOptions>;

export const loadRules = z.object({
  replace: z
    .enum(['none', 'all', 'older', 'not-newer'])
    .default('none')
    .describe('Which existing forms give way'),
  xref: loadXref
    .default('N')
    .describe(
      'Whether XRef data is carried, as in SYSMAIN. DOC needs the dictionary entry, and carries none',
    ),
  deleteAllowed: z.boolean().default(false),
});
export type LoadRules = z.infer<typeof loadRules>;

/** Whether what was stored at one time is replaced by what was stored at another. */
export function givesWay(replace: LoadRules['replace'], standing: string, incoming: string): boolean {
  const lead = Date.parse(incoming) - Date.parse(standing);
  return { none: false, all: true, older: lead > 0, 'not-newer': lead >= 0 }[replace];
}

export const UTILITIES = ['SYSOBJH', 'NATUNLD', 'NATLOAD', 'SYSTRANS', 'INPL'] as const;

export const transferRequest = z.strictObject({
  function: z
    .enum(['unload', 'load', 'scan', 'find', 'delete', 'instruct', 'send', 'restart'])
    .describe('`instruct` writes delete instructions'),
  utility: z
    .enum(UTILITIES)
    .default('SYSOBJH')
    .describe('NATUNLD marks its files, and NATLOAD and INPL take only their own'),
  selectors: z
    .array(selector)
    .max(10_000)
    .default([])
    .describe('A load or scan without any takes the whole file'),
  rewrites: rewrites.prefault({}),
  workFile: workFileName.default(DEFAULT_WORK_FILE),
  append: z.boolean().default(false),
  format: z
    .enum(['internal', 'transfer'])
    .optional()
    .describe('Default: internal; when reading, by the content'),
  installation: z.boolean().default(false).describe('Write a file for INPL'),
  text: textOptions.default({}),
  ...loadRules.shape,
  files: z
    .partialRecord(z.enum(['FNAT', 'FUSER', 'NCP']), fileAddress)
    .default({})
    .describe('Where a load goes'),
  limit: z.int().min(1).optional().describe('Stop after this many entries'),
  stopsAtRefusal: z
    .boolean()
    .default(false)
    .describe('End at the first entry that the caller has no right to'),
  restartFile: workFileName.optional().describe('Under this name a load can be restarted'),
  peer: peerNumber.optional(),
  origin: z.uuid().optional().describe('A mark by which to find the job'),
});
export type TransferRequest = z.infer<typeof transferRequest>;

export const transferRow = z.object({
  index: z.int().describe('Of its entry, from 1'),
  status: z.string(),
  rejected: z.boolean(),
  library: z.string(),
  name: z.string(),
  type: z.string().describe('An object type, `message`, `file`, `library` or `instruction`'),
  parts: z.array(z.enum(['saved', 'cataloged', 'short', 'long'])),
  user: z.string().optional(),
  at: timestamp.optional(),
  reason: z.string().optional(),
});
export type TransferRow = z.infer<typeof transferRow>;

export const transferJob = z.object({
  id: z.string(),
  function: transferRequest.shape.function,
  status: z.enum(['reading', 'storing', 'completed', 'failed', 'cancelled']),
  actor: z.string(),
  requestedAt: timestamp,
  workFile: z.string(),
  progress: z
    .object({ done: z.int(), total: z.int() })
    .describe('Bytes or entries while reading, then batches'),
  cause: z.string().optional().describe('Why it failed; nothing was stored'),
  isRefusal: z.boolean().optional().describe('The cause is a lack of rights'),
  consistencyToken: consistencyToken.optional(),
});
export type TransferJob = z.infer<typeof transferJob>;

export const isRunning = ({ status }: Pick<TransferJob, 'status'>) =>
  status === 'reading' || status === 'storing';

export const transferFindings = z.object({
  rows: z.array(transferRow),
  notes: z.array(z.string()),
  stopped: z.enum(['limit', 'refusal']).optional(),
});
export type TransferFindings = z.infer<typeof transferFindings>;

export const transferReport = transferFindings.extend({ job: transferJob, counters });
export type TransferReport = z.infer<typeof transferReport>;

export const workFile = z.object({ name: z.string(), size: z.int(), writtenAt: timestamp });
