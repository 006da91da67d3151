import { authorName, mirrorFault, shortHash, type Mirror } from '@stowage/contracts';
import { useCall } from '../api/queries';
import { Badge, type Tone } from '../parts/headings';
import { count, localTime } from '../parts/objects';
import { Failure, Notice } from '../parts/states';

const REFRESH_MS = 10_000;

/** Where a library is synced from, and how fresh it is. Nothing for one that is not synced. */
export function Origin({ library }: { library: string }) {
  const { data, error } = useCall('listMirrors', { query: { library } }, { refetchInterval: REFRESH_MS });
  const mirror = data?.items[0];
  if (!mirror) return <Failure error={error} />;
  const { source, ref, commit, syncedAt, checkedAt } = mirror;
  const [state, tone] = stateOf(mirror);
  return (
    <section className="origin" aria-label="Origin">
      <p>
        <Badge tone={tone}>{state}</Badge> From <span className="name">{source}</span>
        {ref && ` (${ref})`}
        <span className="muted">
          , synced {localTime(syncedAt)}
          {checkedAt !== syncedAt && `, last checked ${localTime(checkedAt)}`}
        </span>
      </p>
      {commit && (
        <p className="muted">
          <code title={commit.hash}>{shortHash(commit.hash)}</code> {commit.subject} ·{' '}
          {authorName(commit.author)}, {localTime(commit.time)}
        </p>
      )}
      {mirror.error && <Notice kind="warning">{mirror.error}</Notice>}
    </section>
  );
}

function stateOf(mirror: Mirror): [string, Tone?] {
  const fault = mirrorFault(mirror);
  if (mirror.runningJob) return ['syncing'];
  if (fault) return [fault, 'bad'];
  if (mirror.kept > 0) return [`${count(mirror.kept, 'difference')} kept`, 'warn'];
  if (!mirror.isClean) return ['may differ', 'warn'];
  return mirror.rejectedFiles
    ? [`${count(mirror.rejectedFiles, 'file')} rejected`, 'warn']
    : ['as synced', 'good'];
}
