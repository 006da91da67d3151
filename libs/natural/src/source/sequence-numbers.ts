import { withoutTabs } from './tabs';

const [CODE_COLUMNS, CARD_COLUMNS] = [72, 80];
/** Perhaps with a member's initials in front. */
const SEQUENCE_FIELD = /^[A-Z#@$ ][A-Z\d#@$ ]{0,3}\d{4,7}$|^\d{8}$/;
/** Editing a line moves its number off its columns, and so do tabs or a margin. */
const MOVED_NUMBER = /(?: {2}|\t)(0\d{7}) *$/;
/** A printer's file has a control character before each line: 1 for a new page, and mostly a blank. */
const [NEW_PAGE, PRINT_CONTROL] = [/^1[A-Z*/]/i, /^(?:[ 01+-]|$)/];
const LEADING_NUMBERS = [/^\d{8}/, /^\d{6}/];

/** Takes off the numbers that mainframe editors keep in columns 73 to 80, or in front of every line, and a printer's controls. */
export function withoutSequenceNumbers(given: string[]): string[] {
  const lines = isPrinterFile(given) ? given.map((line) => line.slice(1)) : given;
  if (hasTrailingNumbers(lines)) {
    return lines.map((line) =>
      (trailingNumber(line) ? line.slice(0, CODE_COLUMNS) : line.replace(MOVED_NUMBER, '')).trimEnd(),
    );
  }
  if (!lines[0]?.startsWith('000')) return lines;
  const written = lines.filter((line) => line.trim());
  const leading = LEADING_NUMBERS.find((pattern) => written.every((line) => pattern.test(line)));
  if (!leading || !mostlyAscend(written.map((line) => leading.exec(line)![0]))) return lines;
  const hasBlank = written.every((line) => /^ |^$/.test(line.replace(leading, '')));
  return lines.map((line) => line.replace(leading, '').slice(hasBlank ? 1 : 0));
}

function isPrinterFile(lines: string[]): boolean {
  return (
    NEW_PAGE.test(lines[0] ?? '') &&
    lines.every((line) => PRINT_CONTROL.test(line)) &&
    lines.filter((line) => line.startsWith(' ')).length * 2 >= lines.length
  );
}

function hasTrailingNumbers(lines: string[]): boolean {
  // Few sources have them, and those show it at once.
  if (!lines.slice(0, 20).some((line) => trailingNumber(line) ?? hasNumberBeyondCode(line))) return false;
  const numbers = lines.flatMap((line) => trailingNumber(line) ?? MOVED_NUMBER.exec(line)?.[1] ?? []);
  const written = lines.filter((line) => line.trim());
  return numbers.length * 2 > written.length && mostlyAscend(numbers);
}

function hasNumberBeyondCode(line: string): boolean {
  const couldReach = line.length >= CARD_COLUMNS || line.includes('\t');
  return couldReach && MOVED_NUMBER.test(line) && withoutTabs(line).trimEnd().length >= CARD_COLUMNS;
}

function trailingNumber(line: string): string | undefined {
  if (line.length < CARD_COLUMNS) return undefined;
  const field = line.slice(CODE_COLUMNS).trimEnd();
  return field.length === CARD_COLUMNS - CODE_COLUMNS && SEQUENCE_FIELD.test(field) ? field : undefined;
}

/** Lines that were copied or joined keep their old numbers. */
export function mostlyAscend(numbers: string[]): boolean {
  const descents = numbers.filter((number, index) => index > 0 && number <= numbers[index - 1]!).length;
  return descents * 4 <= numbers.length;
}
