import { headerValues } from './header';
import { lineMarks } from './line-marks';
import { writtenLineNumbers } from './lines';

const DEFAULT_INCREMENT = 10;

/** Gives the physical line that a line reference, `0120` or `!0`, names. */
export type LineFinder = (reference: string) => number | undefined;

/** Lazy, since few sources hold a line reference. */
export function lineFinder(text: string, lines: readonly string[]): LineFinder {
  let numbered: LineFinder | undefined;
  let marked: LineFinder | undefined;
  return (reference) => {
    if (reference.startsWith('!')) return (marked ??= byMarks(lines))(reference);
    return (numbered ??= byWrittenNumbers(text) ?? byIncrement(lines))(reference);
  };
}

function byMarks(lines: readonly string[]): LineFinder {
  const physicalLines = new Map(
    lines.flatMap((line, index) => lineMarks(line).map((mark) => [mark, index + 1] as const)),
  );
  return (reference) => physicalLines.get(reference);
}

function byWrittenNumbers(text: string): LineFinder | undefined {
  const numbers = writtenLineNumbers(text);
  if (!numbers) return undefined;
  const physicalLines = new Map(numbers.map((number, index) => [number, index + 1]));
  return (reference) => physicalLines.get(Number(reference));
}

/** A file without numbers is numbered in even steps, starting below its source header. */
function numberingOf(lines: readonly string[]): { headerLength: number; increment: number } {
  return {
    headerLength: lines.findIndex((line) => /^\*\s<Natural\sSource\sHeader/i.test(line)) + 1,
    increment: Number(headerValues(lines).get('LINEINCREMENT')) || DEFAULT_INCREMENT,
  };
}

function byIncrement(lines: readonly string[]): LineFinder {
  const { headerLength, increment } = numberingOf(lines);
  return (reference) => headerLength + Number(reference) / increment;
}

/** The number that each line of an unnumbered source goes by. Those of the header are not above 0. */
export function impliedLineNumbers(lines: readonly string[]): number[] {
  const { headerLength, increment } = numberingOf(lines);
  return lines.map((_, index) => (index + 1 - headerLength) * increment);
}
