import type { StowageEvent } from '@stowage/contracts';
import type { NewEvent } from '@stowage/event-store';
import type { Staging } from './job-events';
import type { JobRights, JobRun } from './job-run';
import type { JobBatch, JobState } from './state';

/** What reading has found, and what is left to be done. */
export interface Plan {
  findings: object;
  stagings?: Staging[];
  events?: NewEvent[];
}

/** What sets imports, syncs and transfers apart. All else about a job is the same. */
export interface JobKind {
  /**
   * Reads the source to its end, and stores nothing, so that any replica can run it again.
   * A Problem or a FormatError ends the job.
   */
  plan(job: JobState, requested: StowageEvent, begin: (rights: JobRights) => JobRun): Promise<Plan>;
  /** The events that end a job whose batches are all stored. `at` is the time of its last change. */
  completion(job: JobState, batches: JobBatch[], at: string): Promise<NewEvent[]>;
}
