import { HEADER_MARK } from './header';
import { impliedLineNumbers } from './line-references';
import { sourceLines, writtenLineNumbers } from './lines';

const LINE_REFERENCE = /\((\d{4})(?=[)/,])/g;
const FIRST_UNLIKELY_START = 100;

/** A source without what differs between copies of it: header, line numbers, line ends and end blanks. */
export function comparableLines(text: string): string[] {
  return withoutHeader(sourceLines(text));
}

/** In a text, numbers that start every line may be its content. Natural's own start below 0100. */
export const numbersAreContent = (text: string) =>
  (writtenLineNumbers(text)?.[0] ?? 0) >= FIRST_UNLIKELY_START;

export function comparableText(text: string): string[] {
  return numbersAreContent(text) ? withoutHeader(text.split(/\r\n?|\n/)) : comparableLines(text);
}

/** As `comparableLines`, with references such as `(0120)` counted as they are in an unnumbered source. */
export function renumberedLines(text: string): string[] {
  const lines = sourceLines(text);
  const { start, length } = headerOf(lines);
  const numbers = writtenLineNumbers(text) ?? impliedLineNumbers(lines);
  const ordinals = new Map(numbers.map((number, index) => [number, index < start ? index : index - length]));
  const renumber = (written: string, digits: string) =>
    ordinals.has(Number(digits)) ? `(line ${ordinals.get(Number(digits))}` : written;
  return withoutHeader(lines).map((line) => line.replace(LINE_REFERENCE, renumber));
}

function withoutHeader(lines: string[]): string[] {
  const { start, length } = headerOf(lines);
  const kept = lines.toSpliced(start, length).map((line) => line.trimEnd());
  return kept.slice(0, kept.findLastIndex(Boolean) + 1);
}

function headerOf(lines: string[]): { start: number; length: number } {
  const isMark = (line: string, sign: string) =>
    /^\s*[*/]/.test(line) && HEADER_MARK.exec(line)?.[0][0] === sign;
  const start = lines.findIndex((line) => isMark(line, '>'));
  const end = lines.findIndex((line) => isMark(line, '<'));
  const isHeader =
    start >= 0 && end > start && lines.slice(start, end).every((line) => /^\s*[*/]/.test(line));
  return isHeader ? { start, length: end - start + 1 } : { start: 0, length: 0 };
}
