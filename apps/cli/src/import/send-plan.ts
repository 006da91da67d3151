import type { StowageClient } from '@stowage/client';
import { isRunning, type Job } from '@stowage/contracts';
import { packPlan, type ImportPlan } from '@stowage/formats';
import { onInterrupt } from '../support/interrupt';
import { warn } from '../support/output';
import type { Progress } from '../support/progress';
import type { Upload } from '../support/upload';

const POLL_MS = 400;
const ATTEMPTS = 3;

export interface Sending {
  upload: Upload;
  progress: Progress;
  /** Only the hashes of the sources go. That is enough for the drift report. */
  withoutSources?: boolean;
  /** Asks for the job, once the plan has arrived. It is called again if the upload has to be. */
  start: (index: string) => Promise<{ id: string }>;
}

/** Sends a plan, and follows its job to the end. Ctrl-C cancels it. */
export async function runPlan(
  client: StowageClient,
  plan: ImportPlan,
  { upload, progress, withoutSources, start }: Sending,
): Promise<Job> {
  for (let attempt = 1; ; attempt++) {
    const index = await packPlan(
      plan,
      ({ contents, areSources }) =>
        areSources && withoutSources ? Promise.resolve() : upload.send(contents, areSources),
      (done, total) => progress.show(`Sending: ${done} of ${total} objects`),
    );
    const job = await followJob(client, start(index), progress);
    // Another run on the same files has ended meanwhile, and taken the upload with it.
    if (!job.cause?.startsWith('The upload lacks') || attempt === ATTEMPTS) return job;
  }
}

/** Waits for a job to end. Ctrl-C cancels it, and a second one leaves without waiting. */
export async function followJob(
  client: StowageClient,
  started: Promise<{ id: string }>,
  progress: Progress,
): Promise<Job> {
  const cancel = async () => {
    const { id } = await started;
    progress.clear();
    warn(`Cancelling job ${id}. Press Ctrl-C again to leave without waiting.`);
    await client.call('cancelJob', { params: { id } });
  };
  return onInterrupt(
    () => void cancel().catch((error: Error) => warn(`stowage: ${error.message}`)),
    async () => {
      const params = { id: (await started).id };
      for (;;) {
        const job = await client
          .call('getJob', { params, query: { waitMs: POLL_MS } })
          .catch((error: Error) => {
            throw new Error(
              `${error.message}. The server has the upload, and will finish job ${params.id} itself`,
            );
          });
        if (!isRunning(job)) return job;
        const { done, total } = job.progress;
        progress.show(job.status === 'reading' ? 'Comparing' : `Storing: ${done} of ${total} batches`);
      }
    },
  );
}
