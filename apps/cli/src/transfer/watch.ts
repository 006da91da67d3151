import type { StowageClient } from '@stowage/client';
import { isRunning, type Job } from '@stowage/contracts';
import { onInterrupt } from '../support/interrupt';
import { warn } from '../support/output';
import { Progress } from '../support/progress';

const POLL_MS = 1000;

export function progressOf({ status, progress: { done, total } }: Pick<Job, 'status' | 'progress'>): string {
  if (!isRunning({ status })) return status;
  return total > 0 ? `${status} ${Math.floor((100 * done) / total)}%` : `${status} ${done} entries`;
}

/** Shows the progress of the job that a command has started, and lets Ctrl-C cancel it. */
export async function watching<Reply>(
  client: StowageClient,
  origin: string,
  command: () => Promise<Reply>,
): Promise<Reply> {
  const progress = new Progress();
  let isOver = false;
  const own = async () => {
    const { items } = await client.call('listTransfers', { query: { origin, limit: 1 } });
    return items.find(isRunning);
  };
  const show = async () => {
    const job = await own();
    if (job && !isOver) progress.show(`Job ${job.id}: ${progressOf(job)}`);
  };
  const cancel = async () => {
    const job = await own();
    if (!job) return void process.kill(process.pid, 'SIGINT');
    warn(`Cancelling job ${job.id}. Press Ctrl-C again to leave without waiting.`);
    await client.call('cancelTransfer', { params: { id: job.id } });
  };
  // The command itself reports a server that does not answer.
  const timer = setInterval(() => void show().catch(() => undefined), POLL_MS);
  try {
    return await onInterrupt(
      () => void cancel().catch((error: Error) => warn(`stowage: ${error.message}`)),
      command,
    );
  } finally {
    isOver = true;
    clearInterval(timer);

    progress.clear();
  }
}
