import type { EventBody, EventType } from '@stowage/contracts';
import type { NewEvent } from '@stowage/event-store';
import type { JobBatch, JobState } from './state';

// All jobs go through the same steps. Subscribers know those of an import as `load.*`, and the others as `job.*`.

type Named = Pick<JobState, 'id' | 'function'>;
export type Staging = Omit<EventBody<'stowage.load.staged.v1'>['data'], 'jobId' | 'batch'>;
export type Planned = EventBody<'stowage.job.planned.v1'>['data'];

export function jobEvent(
  event: EventBody<Extract<EventType, `stowage.${'load' | 'job' | 'sync'}.${string}`>>,
): NewEvent {
  const { data } = event;
  return {
    ...event,
    subject: `load/${data.jobId}`,
    partitionKey: 'library' in data ? data.library : data.jobId,
  };
}

export function planned(job: Named, data: Planned): NewEvent {
  return jobEvent({
    type: job.function === 'import' ? 'stowage.load.planned.v1' : 'stowage.job.planned.v1',
    data,
  });
}

export function confirmed(job: Named, data: JobBatch): NewEvent {
  return jobEvent({
    type: job.function === 'import' ? 'stowage.load.confirmed.v1' : 'stowage.job.confirmed.v1',
    data,
  });
}

export function failed({ id: jobId, function: kind }: Named, cause: string, isRefusal?: boolean): NewEvent {
  if (kind === 'import') return jobEvent({ type: 'stowage.load.failed.v1', data: { jobId, cause } });
  return jobEvent({ type: 'stowage.job.ended.v1', data: { jobId, status: 'failed', cause, isRefusal } });
}

export function cancelled({ id: jobId, function: kind }: Named, storedBatches: number): NewEvent {
  if (kind !== 'import')
    return jobEvent({ type: 'stowage.job.ended.v1', data: { jobId, status: 'cancelled' } });
  const cause = storedBatches === 0 ? 'It was cancelled' : 'It was cancelled, and what it had stored stays';
  return jobEvent({ type: 'stowage.load.failed.v1', data: { jobId, cause, isCancelled: true } });
}

export const completed = ({ id: jobId }: Named): NewEvent =>
  jobEvent({ type: 'stowage.job.ended.v1', data: { jobId, status: 'completed' } });
