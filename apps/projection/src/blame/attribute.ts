import type { Blame } from '@stowage/contracts';
import { isOtherType, numbersAreContent, sourceLines } from '@stowage/natural';
import { setImmediate } from 'node:timers/promises';
import { describeRevision, type Revision } from './lineage';
import { matchLines } from './match-lines';

export interface RevisionText {
  revision: Revision;
  text: string;
}

/** Hands each line of the first text back from revision to revision, for as long as the older one has it. */
export async function attribute(
  newestFirst: AsyncIterable<RevisionText>,
): Promise<Pick<Blame, 'lines' | 'revisions' | 'warnings'>> {
  const [seen, warnings]: [Revision[], string[]] = [[], []];
  let lines: Blame['lines'] = [];
  /** The lines that may be older yet, by their index in the revision in hand. */
  let open = new Map<number, Blame['lines'][number]>();
  let newer: string[] | undefined;
  for await (const each of newestFirst) {
    const [{ position }, texts] = [each.revision, linesOf(each)];
    if (!newer) {
      lines = texts.map((text) => ({ text, position }));
      open = new Map(lines.entries());
    } else {
      const kept = matchLines(texts, newer);
      if (!kept) {
        warnings.push(
          `Revision @${seen.at(-1)!.position} differs too widely from the one before it, so it is named for lines that may be older`,
        );
        break;
      }
      open = new Map(
        [...open].flatMap(([index, line]) => (kept.has(index) ? [[kept.get(index)!, line]] : [])),
      );
      for (const line of open.values()) line.position = position;
    }
    seen.push(each.revision);
    if (open.size === 0) break;
    newer = texts;
    // A comparison can take a while, and probes must still be answered.
    await setImmediate();
  }
  const named = new Set(lines.map(({ position }) => position));
  return {
    lines,
    revisions: seen.filter(({ position }) => named.has(position)).map(describeRevision),
    warnings,
  };
}

/** Without line numbers and blanks at the end, which change where nobody has changed the line. */
function linesOf({ revision: { data }, text }: RevisionText): string[] {
  const keepsNumbers = (data.type === 'T' || isOtherType(data.type)) && numbersAreContent(text);
  return (keepsNumbers ? text.trimEnd().split(/\r\n?|\n/) : sourceLines(text)).map((line) => line.trimEnd());
}
