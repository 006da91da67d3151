import { authorName, shortHash, type HistoryEntry, type StoredObject } from '@stowage/contracts';
import { namespaceOf, type ObjectType } from '@stowage/natural';
import { Link } from 'react-router';
import { useAddressQuery, withQuery } from '../api/addresses';
import { useAll } from '../api/queries';
import { SideBySide } from '../editor/side-by-side';
import { localTime } from '../parts/objects';
import { Empty, Failure, Loaded, Loading } from '../parts/states';
import { useObject, useSource } from './object-frame';

export function HistoryPage() {
  const [object, [{ at }]] = [useObject(), useAddressQuery()];
  const history = useAll('listHistory', { query: { library: object.library, name: object.name } });
  return (
    <Loaded query={history}>
      {(all) => {
        const entries = all.filter(
          ({ type }) => namespaceOf(type as ObjectType) === namespaceOf(object.type),
        );
        const index = Math.max(
          0,
          entries.findIndex(({ position }) => String(position) === at),
        );
        if (entries.length === 0) return <Empty>Nothing is recorded under this name.</Empty>;
        return (
          <div className="beside reverse">
            <nav className="versions" aria-label="Versions">
              {entries.map(({ position, verb, actor, time, command, commit }, each) => (
                <Link key={position} to={withQuery('.', { at: position })} aria-current={each === index}>
                  <strong>{verb}</strong> by {actor}
                  <span className="muted">
                    {localTime(time)} · version {position}
                  </span>
                  {commit ? (
                    <>
                      <span title={commit.subject}>
                        <code title={commit.hash}>{shortHash(commit.hash)}</code> {commit.subject}
                      </span>
                      <span className="muted" title={commit.author}>
                        {authorName(commit.author)}, {localTime(commit.time)}
                      </span>
                    </>
                  ) : (
                    <span className="muted name">{command}</span>
                  )}
                </Link>
              ))}
            </nav>
            <Change object={object} entry={entries[index]!} earlier={entries[index + 1]} />
          </div>
        );
      }}
    </Loaded>
  );
}

function Change({
  object,
  entry,
  earlier,
}: {
  object: StoredObject;
  entry: HistoryEntry;
  earlier?: HistoryEntry;
}) {
  const after = useSource(object, entry.position, entry.exists);
  const before = useSource(object, earlier?.position ?? 0, earlier?.exists === true);
  const error = after.error ?? before.error;
  if (error) return <Failure error={error} />;
  if (after.isLoading || before.isLoading) return <Loading />;
  if (object.type === '9')
    return (
      <Empty>
        A resource is kept as bytes: {before.data?.size ?? 0} before, {after.data?.size ?? 0} afterwards.
      </Empty>
    );
  return (
    <SideBySide
      type={object.type}
      left={{
        title: earlier?.exists ? `Version ${earlier.position}` : 'Not there before',
        text: before.data?.text ?? '',
      }}
      right={{ title: entry.exists ? `Version ${entry.position}` : 'Gone', text: after.data?.text ?? '' }}
    />
  );
}
