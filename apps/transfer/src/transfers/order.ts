import type { TransferRequest } from '@stowage/contracts';
import type { JobRights } from '../jobs/job-run';
import type { StoredWorkFile } from '../work-files/state';

/** What a transfer is to do, fixed when it is asked for. */
export interface Order extends JobRights {
  request: TransferRequest;
  /** The work file that it reads. */
  source?: Pick<StoredWorkFile, 'chunks' | 'size'>;
  /** For a restart: the entries that earlier jobs have dealt with. */
  done?: number[];
  earlierJobs?: string[];
}
