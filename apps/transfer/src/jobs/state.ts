import type { EventBody, LoadOptions, StowageEvent, TransferJob } from '@stowage/contracts';
import { sqlMigration, upsertAll, type Db } from '@stowage/event-store';
import { EntitySchema } from 'typeorm';

export interface JobState extends Pick<TransferJob, 'id' | 'status' | 'actor' | 'requestedAt'> {
  /** Of the event that asked for it. */
  position: number;
  function: TransferJob['function'] | 'import' | 'sync';
  /** The name of its work file, upload, folder or repository. */
  source: string;
  /** Its place in the upload area. */
  upload: string;
  /** The content that holds its request. An import has `options` instead. */
  order?: string | null;
  options?: LoadOptions | null;
  isDryRun?: boolean | null;
  mirrorId?: string | null;
  restartFile?: string | null;
  origin?: string | null;
  findings?: string | null;
  /** The content that lists its batches. The first release staged all of an import's at once, and kept no list. */
  plan?: string | null;
  batches: number;
  isCancelling: boolean;
  cause?: string | null;
  isRefusal?: boolean | null;
}

export type JobBatch = EventBody<'stowage.job.confirmed.v1'>['data'];

const text = { type: 'text' } as const;
const optionalText = { type: 'text', nullable: true } as const;
const optionalFlag = { type: 'boolean', nullable: true } as const;

export const JobEntity = new EntitySchema<JobState>({
  name: 'transfer_job',
  columns: {
    id: { type: 'text', primary: true },
    position: { type: 'bigint' },
    function: text,
    status: text,
    actor: text,
    requestedAt: { ...text, name: 'requested_at' },
    source: text,
    upload: text,
    order: optionalText,
    options: { type: 'json', nullable: true },
    isDryRun: { ...optionalFlag, name: 'is_dry_run' },
    mirrorId: { ...optionalText, name: 'mirror_id' },
    restartFile: { ...optionalText, name: 'restart_file' },
    origin: optionalText,
    findings: optionalText,
    plan: optionalText,
    batches: { type: 'integer' },
    isCancelling: { type: 'boolean', name: 'is_cancelling' },
    cause: optionalText,
    isRefusal: { ...optionalFlag, name: 'is_refusal' },
  },
});

export const JobBatchEntity = new EntitySchema<JobBatch>({
  name: 'job_batch',
  columns: {
    jobId: { type: 'text', primary: true, name: 'job_id' },
    batch: { type: 'integer', primary: true },
    rows: text,
    consistencyToken: { ...text, name: 'consistency_token' },
  },
});

/** A store of the first release lacks `transfer_job`, so all of these run again and the log is folded anew. */
export const jobTables = [
  sqlMigration(
    'Jobs1797600000030',
    'CREATE TABLE job_batch (job_id text, batch integer, rows text NOT NULL, consistency_token text NOT NULL, PRIMARY KEY (job_id, batch))',
  ),
  sqlMigration('WorkJobs1797600000032', 'DROP TABLE IF EXISTS job, work_job'),
  sqlMigration(
    'OneJob1797600000034',
    `
    CREATE TABLE transfer_job (
      id text PRIMARY KEY,
      position bigint NOT NULL,
      function text NOT NULL,
      status text NOT NULL,
      actor text NOT NULL,
      requested_at text NOT NULL,
      source text NOT NULL,
      upload text COLLATE "C" NOT NULL,
      "order" text,
      options json,
      is_dry_run boolean,
      mirror_id text,
      restart_file text,
      origin text,
      findings text,
      plan text,
      batches integer NOT NULL,
      is_cancelling boolean NOT NULL,
      cause text,
      is_refusal boolean
    );
    CREATE INDEX ON transfer_job (actor, position);
    CREATE INDEX ON transfer_job (mirror_id, position) WHERE mirror_id IS NOT NULL;
    CREATE INDEX ON transfer_job (upload) WHERE status IN ('reading', 'storing');
    `,
  ),
];

export async function foldJobs(transaction: Db, events: StowageEvent[]): Promise<void> {
  for (const event of events) {
    const { type, data, actor, time, position } = event;
    if (!('jobId' in data)) continue;
    const id = data.jobId;
    const [asked, changes] = [requestIn(event), changesIn(event)];
    if (asked) {
      const start = {
        id,
        position,
        actor,
        requestedAt: time,
        status: 'reading',
        batches: 0,
        isCancelling: false,
      } as const;
      await upsertAll(transaction, JobEntity, [{ ...asked, ...start, upload: asked.upload ?? id }]);
    }
    if (changes)
      await upsertAll(transaction, JobEntity, [
        { ...(await transaction.findOneByOrFail(JobEntity, { id })), ...changes },
      ]);
    if (type === 'stowage.job.confirmed.v1' || type === 'stowage.load.confirmed.v1')
      await upsertAll(transaction, JobBatchEntity, [data]);
  }
}

function requestIn({
  type,
  data,
}: StowageEvent): (Pick<JobState, 'function' | 'source'> & Partial<JobState>) | undefined {
  if (type === 'stowage.job.requested.v1') return { ...data, source: data.workFile };
  if (type === 'stowage.load.requested.v1')
    return { ...data, function: 'import', source: data.options.fileName, isDryRun: data.options.dryRun };
  if (type === 'stowage.sync.requested.v1')
    return { ...data, function: 'sync', source: data.source.source, isDryRun: data.dryRun };
  return undefined;
}

function changesIn({ type, data }: StowageEvent): Partial<JobState> | undefined {
  if (type === 'stowage.job.planned.v1' || type === 'stowage.load.planned.v1')
    return { ...data, status: 'storing' };
  if (type === 'stowage.job.cancelling.v1') return { isCancelling: true };
  if (type === 'stowage.job.ended.v1') return data;
  if (type === 'stowage.load.completed.v1') return { status: 'completed' };
  if (type === 'stowage.load.failed.v1')
    return { status: data.isCancelled ? 'cancelled' : 'failed', cause: data.cause };
  return undefined;
}

export function confirmedBatches(db: Db, jobId: string): Promise<JobBatch[]> {
  return db.find(JobBatchEntity, { where: { jobId }, order: { batch: 'ASC' } });
}
