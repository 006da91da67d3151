const [CODE_COLUMNS, CARD_COLUMNS] = [72, 80];
/** Perhaps with a member's initials in front. */
const SEQUENCE_FIELD = /^[A-Z#@$ ][A-Z\d#@$ ]{0,3}\d{4,7}$|^\d{8}$/;
/** Editing a line moves its number off its columns. */
const MOVED_NUMBER = / {2}0\d{7}$/;
const LEADING_NUMBERS = [/^\d{8}/, /^\d{6}/];

/** Takes off the numbers that mainframe editors keep in columns 73 to 80, or in front of every line. */
export function withoutSequenceNumbers(lines: string[]): string[] {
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

function hasTrailingNumbers(lines: string[]): boolean {
  // Few sources have them, and those show it at once.
  if (!lines.slice(0, 20).some(trailingNumber)) return false;
  const numbers = lines.flatMap((line) => trailingNumber(line) ?? []);
  const moved = lines.filter((line) => !trailingNumber(line) && MOVED_NUMBER.test(line));
  const written = lines.filter((line) => line.trim());
  return (numbers.length + moved.length) * 2 > written.length && mostlyAscend(numbers);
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
