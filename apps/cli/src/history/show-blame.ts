import { authorName, shortHash, shortTime, textTable } from '@stowage/contracts';
import { namespaceIn, type NamespaceOptions } from '../support/arguments';
import { connect } from '../support/connect';
import { print, warnAll } from '../support/output';

export async function showBlame(
  library: string,
  name: string,
  options: NamespaceOptions & { asOf?: string },
): Promise<void> {
  const blame = await connect().call('getBlame', {
    params: { library, name },
    query: { asOf: options.asOf, namespace: namespaceIn(options) },
  });
  print(blame, () => {
    const { lines, revisions } = blame;
    const hasCommits = revisions.some(({ commit }) => commit);
    const hasMoved = revisions.some((each) => each.library !== blame.library || each.name !== blame.name);
    const columns = new Map(
      revisions.map(({ position, commit, author, authoredAt, ...place }) => [
        position,
        [
          `@${position}`,
          ...(hasCommits ? [commit ? shortHash(commit.hash) : '-'] : []),
          ...(hasMoved ? [`${place.library}/${place.name}`] : []),
          authorName(author),
          shortTime(authoredAt),
        ],
      ]),
    );
    const width = String(lines.length).length;
    return textTable(
      lines.map(({ position, text }, index) => [
        ...columns.get(position)!,
        String(index + 1).padStart(width),
        text,
      ]),
    );
  });
  warnAll(blame.warnings);
}
