import { authorName, shortHash, type Blame, type BlamedRevision } from '@stowage/contracts';
import { namespaceOf } from '@stowage/natural';
import { Link } from 'react-router';
import { objectAddress, withQuery } from '../api/addresses';
import { useCall } from '../api/queries';
import { localTime } from '../parts/objects';
import { Empty, Loaded, Warnings } from '../parts/states';
import { useObject } from './object-frame';

export function BlamePage() {
  const { library, name, type, version } = useObject();
  const blame = useCall(
    'getBlame',
    { params: { library, name }, query: { namespace: namespaceOf(type), asOf: `@${version}` } },
    { staleTime: Infinity },
  );
  return (
    <Loaded query={blame}>
      {(found) => (
        <>
          <Warnings warnings={found.warnings} />
          {found.lines.length > 0 ? <Blocks blame={found} /> : <Empty>The source is empty.</Empty>}
        </>
      )}
    </Loaded>
  );
}

/** A row for each run of lines that one revision wrote. */
function Blocks({ blame }: { blame: Blame }) {
  const { lines } = blame;
  const revisions = new Map(blame.revisions.map((revision) => [revision.position, revision]));
  const starts = lines.flatMap(({ position }, index) =>
    position === lines[index - 1]?.position ? [] : index,
  );
  return (
    <div className="blame" role="region" aria-label="Blame" tabIndex={0}>
      <table>
        <tbody>
          {starts.map((start, block) => {
            const own = lines.slice(start, starts[block + 1]);
            return (
              <tr key={start}>
                <th scope="row">
                  <Revision revision={revisions.get(own[0]!.position)!} blame={blame} />
                </th>
                <td className="muted numbers">{own.map((_, index) => start + index + 1).join('\n')}</td>
                <td>{own.map(({ text }) => text).join('\n')}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

function Revision({ revision, blame }: { revision: BlamedRevision; blame: Blame }) {
  const { position, library, name, author, authoredAt, command, commit } = revision;
  const label = commit ? shortHash(commit.hash) : `@${position}`;
  const isHere = library === blame.library && name === blame.name;
  const words = (isHere ? '' : `in ${library}/${name}: `) + (commit?.subject ?? command);
  return (
    <div title={`${author}, ${localTime(authoredAt)}, version ${position}\n${words}`}>
      {/* Under an earlier name there may be no object, and so no page. */}
      {isHere ? (
        <Link className="name" to={withQuery(objectAddress(blame, 'history'), { at: position })}>
          {label}
        </Link>
      ) : (
        <span className="name">{label}</span>
      )}
      <span>{authorName(author)}</span>
      <span className="muted">{localTime(authoredAt).slice(0, 10)}</span>
      <span className="muted">{words}</span>
    </div>
  );
}
