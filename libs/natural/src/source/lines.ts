import { mostlyAscend, withoutSequenceNumbers } from './sequence-numbers';

/** A listing's title may start with a date. */
const NUMBERED = /^[ \t\f]*(?!(?:19|20)\d\d-\d\d-\d\d)\d{4}/;
const NUMBERED_WITH_BLANK = /^[ \t\f]*\d{4}(?: |$)/;
const MAX_TITLE_LINES = 20;
/** Tells numbered code from a text with a numbered table. */
const SURELY_NATURAL = /^\s*(?:END(?:-[A-Z]+)?\s*$|\*[\s*]|(?:DEFINE|CALLNAT|PERFORM|MOVE|WRITE|RESET) )/i;
const LAST_STATEMENT = /^\s*(?:END|END-DEFINE|\.)\s*$/i;
const PAGE_FURNITURE = /^\f|^\s*(?:[-=_]{5}|\d\d[:./-]\d\d|\d{4}-\d\d|MORE\s*$|END OF )|\bPage:? +\d+\b/i;

/**
 * The physical lines of a source, without Natural's line numbers and without sequence numbers. What a listing
 * prints around the code becomes comments. Index i is line i + 1.
 */
export function sourceLines(text: string): string[] {
  const lines = splitLines(text);
  if (lines.at(-1) === '') lines.pop();
  if (!isNumbered(lines)) return lines;
  // A library folder has no separator after the number; a printed listing has one blank.
  const hasBlank = lines.every((line) => NUMBERED_WITH_BLANK.test(line) || !NUMBERED.test(line));
  const isPrinted = printedAround(lines);
  return lines.map((line, index) => {
    if (NUMBERED.test(line)) return line.replace(hasBlank ? NUMBERED_WITH_BLANK : NUMBERED, '');
    return line.trim() && !/^\s*\/?\*/.test(line) && isPrinted(line, index) ? `* ${line.trim()}` : line;
  });
}

/**
 * The number each line carries, which line references such as `(0120)` name, or 0 where a line has none.
 * Undefined if the source is unnumbered.
 */
export function writtenLineNumbers(text: string): number[] | undefined {
  const lines = splitLines(text);
  return isNumbered(lines) ? lines.map((line) => Number(NUMBERED.exec(line)?.[0] ?? 0)) : undefined;
}

function splitLines(text: string): string[] {
  return withoutSequenceNumbers(withoutFileMarks(text).split(text.includes('\r') ? /\r\n?|\n/ : '\n'));
}

function isNumbered(lines: readonly string[]): boolean {
  if (lines.every((line) => NUMBERED.test(line) || line.trim() === '')) return true;
  if (!lines.slice(0, MAX_TITLE_LINES).some((line) => NUMBERED.test(line))) return false;
  const numbered = lines.filter((line) => NUMBERED.test(line));
  const code = numbered.map((line) => line.replace(NUMBERED, ''));
  const isMost = numbered.length * 2 > lines.filter((line) => line.trim()).length;
  return (
    (isMost || LAST_STATEMENT.test(code.at(-1)!)) &&
    code.some((line) => SURELY_NATURAL.test(line)) &&
    mostlyAscend(numbered.map((line) => line.trimStart().slice(0, 4)))
  );
}

/** Any other line without a number is code that was added in an editor. */
function printedAround(lines: readonly string[]): (line: string, index: number) => boolean {
  const first = lines.findIndex((line) => NUMBERED.test(line));
  const last = lines.findLastIndex((line) => NUMBERED.test(line));
  const isComplete = LAST_STATEMENT.test(lines[last]?.replace(NUMBERED, '') ?? '');
  const shape = (line: string) => line.trim().replace(/[\d\s]+/g, ' ');
  const titles = new Set(lines.slice(0, Math.max(first, 0)).map(shape));
  return (line, index) =>
    titles.has(shape(line)) || (index > last && isComplete) || PAGE_FURNITURE.test(line);
}

function withoutFileMarks(text: string): string {
  const start = text.startsWith('\uFEFF') ? 1 : 0;
  const trimmed = text.trimEnd();
  return trimmed.endsWith('\x1A') ? trimmed.slice(start, -1) : text.slice(start);
}
