import { createInterface, type Interface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { CommandLines, isParameterLine } from '@stowage/commands';
import { withoutSequenceNumbers } from '@stowage/natural';
import { readLocalFile } from '../support/local-file';
import { warn } from '../support/output';

/** A command, and the line on which it ends. */
export interface Typed {
  text: string;
  line: number;
}

/** A person at stdin. It is opened by the first question. */
export class Terminal {
  private reader?: { terminal: Interface; lines: AsyncIterator<string, undefined> };
  private isClosed = false;

  /** Undefined once the input has ended. */
  async ask(prompt: string): Promise<string | undefined> {
    if (!this.reader) {
      const terminal = createInterface({ input: process.stdin, output: process.stderr }).on(
        'close',
        () => (this.isClosed = true),
      );
      this.reader = { terminal, lines: terminal[Symbol.asyncIterator]() };
    }
    if (this.isClosed) process.stderr.write(prompt);
    else {
      this.reader.terminal.setPrompt(prompt);
      this.reader.terminal.prompt();
    }
    return (await this.reader.lines.next()).value;
  }

  async *lines(prompt: () => string): AsyncGenerator<string> {
    for (let line; (line = await this.ask(prompt())) !== undefined;) yield line;
  }

  close(): void {
    this.reader?.terminal.close();
  }
}

export async function* commandsOf(
  lines: AsyncIterable<string> | string[],
  joiner: CommandLines,
): AsyncGenerator<Typed> {
  let line = 0;
  for await (const piece of lines) {
    line += 1;
    const text = joiner.push(piece);
    if (text !== undefined) yield { text, line };
  }
  // The missing rest could hold the criteria that narrow a DELETE.
  if (joiner.end() !== undefined)
    throw new Error(`Line ${line}: the input ends inside a continued command, which was not run`);
}

/** In Predict, the parameters of a command may stand on the next line. */
export async function* withParameterLines(
  commands: AsyncGenerator<Typed>,
  isInPredict: () => boolean,
): AsyncGenerator<Typed> {
  let next = await commands.next();
  while (!next.done) {
    const command = next.value;
    if (!isInPredict() || /[,=]/.test(command.text)) {
      yield command;
      next = await commands.next();
      continue;
    }
    next = await commands.next();
    if (next.done || !isParameterLine(next.value.text)) yield command;
    else {
      yield { text: `${command.text} ${next.value.text}`, line: next.value.line };
      next = await commands.next();
    }
  }
}

export const linesOf = (text: string) => text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/);

export async function readJob(file: string | undefined, encoding?: string): Promise<string[]> {
  return withoutSequenceNumbers(await readTextFile(file, encoding, 'the job'));
}

/** Reads a file, or stdin, in any form that a source may have. */
export async function readTextFile(
  file: string | undefined,
  encoding: string | undefined,
  what: string,
): Promise<string[]> {
  const bytes = file && file !== '-' ? readLocalFile(file) : await buffer(process.stdin);
  const { decodeText, describeSource, strayBytesOf } = await import('@stowage/formats');
  const described = describeSource(bytes, 'T', encoding);
  if (described.guessed)
    warn(
      `Warning: ${what} is not Unicode, and was read as ${described.encoding}. --encoding names another code page.`,
    );
  const stray = strayBytesOf({ bytes, encoding: described.encoding });
  if (stray) warn(`Warning: in ${what}, ${stray}.`);
  return linesOf(decodeText(bytes, described.encoding));
}
