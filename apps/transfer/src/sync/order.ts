import type { InputOf, LoadFindings, SourceIndex } from '@stowage/contracts';
import type { JobRights } from '../jobs/job-run';

export interface SyncOrder extends JobRights {
  request: InputOf<'startSync'>['body'];
}

/** Something that others can include, which a sync means to change. Without a name: the library's steplibs. */
export interface ChangedInclude {
  library: string;
  name?: string;
  subject: string;
}

/** What comparing has found, before anything is stored. */
export interface SyncFindings extends LoadFindings {
  unchanged: number;
  /** The mirror's libraries that the source no longer has. */
  vanished: string[];
  /** Those that stay the mirror's, though this source does not name them. */
  untouched: string[];
  withSteplibs: string[];
  /** By library, what the source has ever been able to carry. A work file without messages then deletes them. */
  held?: Record<string, SourceIndex['holds']>;
  layout?: string;
  changedIncludes: ChangedInclude[];
}
