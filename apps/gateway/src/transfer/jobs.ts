import { isRunning, Problem, type TransferReport } from '@stowage/contracts';
import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import type { Context } from '../direct/context';
import type { JobRequest } from './request';

const WAIT_MS = 20_000;
const RETRY_PAUSE_MS = 500;
/** Long enough for a replica to be replaced. */
const PATIENCE_MS = 120_000;

/** Starts a job and waits for its end. `step` tells the jobs of one command apart. */
export async function runJob(request: JobRequest, outer: Context, step: number): Promise<TransferReport> {
  // A job's ID is that of its command, so each needs its own.
  const { transfer, once, stopping } = outer.with({ commandId: randomUUID() });
  let job = await transfer.call(
    'startTransfer',
    { body: { ...request, origin: outer.session.origin } },
    once(`job ${step}`),
  );
  const params = { id: job.id };
  const patiently = async <Reply>(call: () => Promise<Reply>): Promise<Reply> => {
    for (const deadline = Date.now() + PATIENCE_MS; ; await pause(RETRY_PAUSE_MS)) {
      if (stopping.aborted)
        throw new Problem('unavailable', `The gateway is stopping; job ${params.id} goes on`);
      try {
        return await call();
      } catch (error) {
        if (!(error instanceof Problem) || error.code !== 'unavailable') throw error;
        if (Date.now() > deadline)
          throw new Problem(
            'unavailable',
            `Job ${params.id} goes on once the transfer service is back. ${error.message}`,
          );
      }
    }
  };
  while (isRunning(job))
    job = await patiently(() => transfer.call('getTransfer', { params, query: { waitMs: WAIT_MS } }));
  return patiently(() => transfer.call('getTransferReport', { params }));
}

/** The caller's last load at a peer, once it has ended. */
export async function peerReport(number: string, { transfer, stopping }: Context): Promise<TransferReport> {
  for (;;) {
    const report = await transfer.call('getPeerReport', { params: { number }, query: { waitMs: WAIT_MS } });
    if (!isRunning(report.job)) return report;
    if (stopping.aborted)
      throw new Problem('unavailable', `The gateway is stopping; the load at ${number} goes on`);
  }
}
