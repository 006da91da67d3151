import type { ObjectState } from '@stowage/contracts';
import { analyse } from '@stowage/natural';
import { libraryAddress, withQuery } from '../api/addresses';

export interface SourceLink {
  from: number;
  to: number;
  address: string;
  target: string;
}

/** A statement may name its target on a later line. */
const LINES_SEARCHED = 4;
const NAME_CHARACTER = '[\\p{L}\\d#&@$§£_-]';
const LINKED = ['call', 'copycode', 'data-area', 'view', 'resource', 'error'];

/** Analyses the text in hand, so the links hold for copycode and for a source that was saved since its cataloging. */
export async function linksIn(
  { library, name, type }: Pick<ObjectState, 'library' | 'name' | 'type'>,
  lines: string[],
): Promise<SourceLink[]> {
  const { references } = await analyse(
    { name, type: type === 'C' ? 'P' : type, text: lines.join('\n') },
    () => Promise.resolve(undefined),
  );
  const starts = [0];
  for (const line of lines) starts.push(starts.at(-1)! + line.length + 1);
  const links = new Map<number, SourceLink>();

  for (const { kind, via, target: own, possible = [], line, targetType } of references.filter(
    (each) => LINKED.includes(each.kind) && each.line > 0,
  )) {
    for (const target of own.startsWith('*') ? (kind === 'call' ? possible : []) : [own]) {
      const sought = kind === 'error' && targetType === 'S' ? `-${target}` : target;
      const address = withQuery(libraryAddress(library, 'target'), { kind, via, name: sought });
      const escaped = target.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
      // The possible targets of a dynamic call stand where the variable is given them.
      const [first, last, pattern] =
        target === own
          ? [
              line - 1,
              line - 1 + LINES_SEARCHED,
              new RegExp(
                `(?<!${NAME_CHARACTER})${kind === 'error' ? '0*' : ''}${escaped}(?!${NAME_CHARACTER})`,
                'giu',
              ),
            ]
          : [0, lines.length, new RegExp(`(?<=['"])${escaped}(?= *['"])`, 'giu')];
      for (let index = first; index < Math.min(last, lines.length); index++) {
        // The last, since a view can have the name of its DDM.
        const match = [...lines[index]!.replace(/^\s*\*(\s|\*).*|\/\*.*/, '').matchAll(pattern)].findLast(
          (each) => !links.has(starts[index]! + each.index),
        );
        if (!match) continue;
        const from = starts[index]! + match.index;
        links.set(from, { from, to: from + match[0].length, address, target });
        break;
      }
    }
  }
  return [...links.values()].sort((one, other) => one.from - other.from);
}
