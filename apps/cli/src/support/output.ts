import { ERROR_EXIT_CODE, printable } from '@stowage/contracts';

const PIECE_LENGTH = 64 * 1024;

let json = false;

export function wantJson(): void {
  json = true;
}

export function isJson(): boolean {
  return json;
}

/** Prints the value as JSON, or the report for it. */
export function print(value: unknown, report: () => string[]): void {
  const text = json ? JSON.stringify(value, null, 2) : printable(report().join('\n'));
  // Written at once, a long text would be copied twice.
  let start = 0;
  for (let end; (end = text.indexOf('\n', start + PIECE_LENGTH)) >= 0; start = end)
    process.stdout.write(text.slice(start, end));
  process.stdout.write(`${text.slice(start)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function warnAll(warnings: string[] = []): void {
  for (const warning of warnings) warn(`Warning: ${warning}`);
}

export function printFailure({ message }: Error): void {
  warn(`stowage: ${message}`);
  if (json) print({ error: message, exitCode: ERROR_EXIT_CODE }, () => []);
  process.exitCode = ERROR_EXIT_CODE;
}
