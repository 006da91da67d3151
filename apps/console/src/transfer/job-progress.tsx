import type { TransferJob } from '@stowage/contracts';
import { Choice } from '../parts/forms';

export function UploadProgress({ share }: { share: number }) {
  return (
    <label className="progress">
      Uploading: {Math.floor(100 * share)}%
      <progress value={share} />
    </label>
  );
}

export function JobProgress({ job }: { job: Pick<TransferJob, 'status' | 'progress'> }) {
  const { done, total } = job.progress;
  return (
    <label className="progress">
      {job.status === 'reading' ? 'Reading' : `Storing batch ${Math.min(done + 1, total)} of ${total}`}
      <progress max={total || undefined} value={total > 0 ? done : undefined} />
    </label>
  );
}

export function FormatChoice() {
  return (
    <Choice
      label="Format"
      name="format"
      options={[
        ['internal', 'internal: everything, for Stowage'],
        ['transfer', 'Transfer: sources, for Natural'],
      ]}
    />
  );
}
