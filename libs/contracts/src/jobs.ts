import * as z from 'zod';
import { transferJob } from './transfer/requests';

/** An import, a sync, or a function of the Object Handler and its forerunners. */
export const job = transferJob.omit({ workFile: true }).extend({
  function: z.string().describe('`import`, `sync`, or a function of a transfer'),
  source: z.string().describe('The name of its work file, upload, folder or repository'),
  dryRun: z.literal(true).optional(),
});
export type Job = z.infer<typeof job>;
