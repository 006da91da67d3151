import { withoutSequenceNumbers } from '@stowage/natural';
import { FormatError } from '../format-error';
import { splitLines } from '../text/encodings';
import { isInUse, messageText, type MessageText } from './message-text';

const MESSAGE_LINE = /^(\d{4})E(?:\s(.*))?$/is;
const HEAD_LINES = 3;

/** Reads the text form of a message file. Its head repeats what the folder and the messages say. */
export function readErrFile(text: string): MessageText[] {
  const found = new Map<number, { short: string; longLines: string[] }>();
  let longLines: string[] | undefined;
  let headLines = 0;
  for (const [index, line] of withoutSequenceNumbers(splitLines(text)).entries()) {
    if (line.trim() === '') continue;
    const [, digits, short = ''] = MESSAGE_LINE.exec(line) ?? [];
    if (digits) {
      if (found.has(Number(digits))) throw new FormatError(`line ${index + 1} repeats message ${digits}`);
      longLines = [];
      found.set(Number(digits), { short, longLines });
    } else if (longLines && line.startsWith('#')) {
      longLines.push(line.slice(1));
    } else if (longLines || !isHeadLine(line, headLines++)) {
      throw new FormatError(
        `line ${index + 1} is neither a message such as "0001E text" nor a long-text line starting with #`,
      );
    }
  }
  return [...found].map(([number, text]) => messageText(number, text.short, text.longLines)).filter(isInUse);
}

function isHeadLine(line: string, position: number): boolean {
  return position < HEAD_LINES && (position === 0 ? /^\S{1,8}$/ : /^\d{1,4}$/).test(line.trim());
}

export function writeErrFile(library: string, messages: readonly MessageText[]): string {
  const sorted = messages.toSorted((left, right) => left.number - right.number);
  const digits = (number = 1) => String(number).padStart(4, '0');
  const body = sorted.flatMap(({ number, short, long }) => [
    `${digits(number)}E ${short}`,
    `#${'-'.repeat(79)}`,
    ...splitLines(long ?? '').map((line) => `#${line}`),
  ]);
  return [library, digits(sorted[0]?.number), digits(sorted.at(-1)?.number), ...body, ''].join('\n');
}
