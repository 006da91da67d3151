/** Natural's settings ID, CF and IA. */
export interface BatchCharacters {
  delimiter: string;
  continuation: string;
  assign: string;
}

/** Letters, digits, quotes and the signs of names, ranges and paths would cut ordinary commands apart. */
export const isBatchCharacter = (text: string) => /^[!%&+,;\\^`|~]$/.test(text);
export const BATCH_CHARACTER = 'one of ! % & + , ; \\ ^ ` | ~';

export const isAssignCharacter = (text: string) => /^[=:!^|~]$/.test(text);
export const ASSIGN_CHARACTER = 'one of = : ! ^ | ~';

/** Turns the lines of batch input into commands. */
export class CommandLines {
  private pieces: string[] = [];
  private characters: BatchCharacters = { delimiter: ',', continuation: '%', assign: '=' };

  use(changes: Partial<BatchCharacters>): void {
    const {
      delimiter = this.characters.delimiter,
      continuation = this.characters.continuation,
      assign = this.characters.assign,
    } = changes;
    if (delimiter === continuation)
      throw new Error(`The delimiter and the continuation character cannot both be ${delimiter}`);
    if (assign === delimiter || assign === continuation)
      throw new Error(`The assign character cannot be ${assign} too`);
    this.characters = { delimiter, continuation, assign };
  }

  /** Returns the command that this line completes, if any. */
  push(line: string): string | undefined {
    // A byte order mark counts as white space; DOS ends a file with Ctrl-Z.
    const text = line.replace(/\cZ\s*$/, '').trim();
    if (text === '' || this.isComment(text)) return undefined;
    const continues = text.endsWith(this.characters.continuation) && !/^GLOBALS\b.*=.$/i.test(text);
    this.pieces.push(continues ? text.slice(0, -1).trimEnd() : text);
    return continues ? undefined : this.end();
  }

  /** Returns the command that was still being continued when the input ended, if any. */
  end(): string | undefined {
    const command = this.pieces.filter(Boolean).join(' ');
    this.pieces = [];
    return command ? this.withCommas(command) : undefined;
  }

  /** Inside a continued command a leading `*` is the range of all names. */
  private isComment(text: string): boolean {
    return text.startsWith('/*') || (text.startsWith('*') && this.pieces.length === 0);
  }

  private withCommas(command: string): string {
    const { delimiter, assign } = this.characters;
    if (/^GLOBALS\b/i.test(command)) return command;
    return command.replace(/'[^']*'|"[^"]*"|[^'"]+/g, (part) =>
      /^['"]/.test(part) ? part : part.replaceAll(delimiter, ',').replaceAll(assign, '='),
    );
  }
}
