import { attempt, FormatError } from '../format-error';
import type { ImportPlan, Subject } from './plan';

/** Refuses a file that never claimed to be an object, which is then skipped and not rejected. */
export class Unfit extends FormatError {}

/** Collects what an import has to say about its files. */
export class Report {
  readonly leftOut: ImportPlan['leftOut'] = [];
  readonly notes: ImportPlan['notes'] = [];

  leaveOut(
    path: string,
    status: 'skipped' | 'rejected',
    cause: string,
    { library, name, language }: Subject = {},
  ): void {
    this.leftOut.push({
      path: printable(path),
      status,
      cause: printable(cause),
      ...(library && { library }),
      ...(name && { name: printable(name) }),
      ...(language && { language }),
    });
  }

  /** Takes over what another has collected. */
  append({ leftOut, notes }: Report): void {
    for (const row of leftOut) this.leftOut.push(row);
    for (const note of notes) this.notes.push(note);
  }

  note(path: string, note: string): void {
    this.notes.push({ path: printable(path), note: printable(note) });
  }

  /** Runs `read`. If that refuses the file, lists it as rejected and gives undefined. */
  unlessRefused<Result>(path: string, read: () => Result, subject?: () => Subject): Result | undefined {
    const result = attempt(read);
    if (!(result instanceof FormatError)) return result;
    if (result instanceof Unfit) this.leaveOut(path, 'skipped', result.message);
    else this.leaveOut(path, 'rejected', result.message, subject?.());
    return undefined;
  }
}

/** Names come from the input, and end up in a database and on a terminal. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/\p{Cc}/gu, '\uFFFD');
}
