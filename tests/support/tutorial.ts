// Follows a page of the manual as its reader would, with Node in place of the shell and the editor.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { ROOT } from './stowage';

const HOME_IN_THE_PAGE = '/home/you';
const KEEP_RUNNING = ['serve', 'watch'];
const PRINTED_WITHIN_MS = 90_000;

/** What differs from one run to the next. */
const VARYING = {
  ID: /\b[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\b/g,
  DATE: /\b\d{4}-\d\d-\d\d\b/g,
  TIME: /\b\d\d:\d\d:\d\d\b/g,
  PORT: /(?<=127\.0\.0\.1:)\d+/g,
  TOKEN: /(?<=#link=)[\w-]+/g,
};

/** Only a slow machine prints these: an import's progress, and a wait for the views. */
const SLOWNESS = /^((Sending|Reading|Storing)(: .*)?|Waiting: .*)\n/gm;

const masked = (output) =>
  Object.entries(VARYING).reduce((rest, [name, pattern]) => rest.replace(pattern, `<${name}>`), output);

const lineCount = (output) => output.split('\n').length - 1;

/**
 * The steps under each heading. A `console` block holds commands, each after `$ ` and above its output;
 * without a command, it shows what the last one left running prints next. A `diff` block is an edit.
 */
export function sectionsOf(page) {
  return page
    .split(/^## /m)
    .map((section) => ({
      heading: section.split('\n')[0],
      steps: [...section.matchAll(/^```(console|diff)\n([^]*?)^```$/gm)].flatMap(([, language, block]) =>
        language === 'diff' ? { edit: block } : block.split(/^(?=\$ )/m).map(stepOf),
      ),
    }))
    .filter(({ steps }) => steps.length > 0);
}

function stepOf(lines) {
  const [, command, shown] = /^(?:\$ (.*)\n)?([^]*)/.exec(lines);
  return { command, shown };
}

/** Someone who works in `folder`, which is also their home folder. */
export class Reader {
  private readonly variables = {};
  private readonly running = [];
  private started = 0;

  constructor(
    private readonly folder,
    private readonly env,
  ) {}

  async follow(steps) {
    for (const { edit, command, shown } of steps) {
      if (edit) this.edit(edit);
      else {
        const printed = await (command ? this.type(command, shown) : this.running.at(-1).next(shown));
        expect(masked(printed), command).toBe(masked(shown));
      }
    }
  }

  /** Stops what was left running, and returns what it has printed beyond the lines that the page shows. */
  async leave() {
    let unshown = '';
    for (const { child, ended, unread } of this.running.splice(0).reverse()) {
      child.kill();
      await ended;
      unshown += unread();
    }
    return unshown;
  }

  private edit(diff) {
    const [, path, before, after] = /^--- (.+)\n-(.*)\n\+(.*)\n$/.exec(diff);
    const source = readFileSync(join(this.folder, path), 'utf8');
    expect(source).toContain(before);
    writeFileSync(join(this.folder, path), source.replace(before, after));
  }

  private async type(command, shown) {
    const [, exported, path] = /^export (\w+)=~\/(\S+)$/.exec(command) ?? [];
    if (exported) {
      this.env[exported] = join(this.folder, path);
      return '';
    }

    const [, variable, inner] = /^(\w+)=\$\((.*)\)$/.exec(command) ?? [];
    const program = this.start(inner ?? command, { capturesStdout: Boolean(variable) });
    if (KEEP_RUNNING.includes(program.args[0]) && !program.args.includes('--count')) {
      this.running.push(program);
      return program.next(shown);
    }
    if (variable) this.variables[variable] = (await text(program.child.stdout)).trim();
    await program.ended;
    return program.unread();
  }

  private start(command, { capturesStdout }) {
    // A word with a character that a shell would expand has to be in quotes.
    const match = /^(?:(\w+)=\$(\w+) )?stowage((?: (?:"[^"$`\\!]*"|[\w./@:,-]+))+)$/.exec(command);
    if (!match) throw new Error(`Only a shell could run: ${command}`);
    const [, setting, variable, words] = match;
    const args = words.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));

    // One file for both streams keeps their lines in the order that a terminal shows.
    const screenFile = join(this.folder, `screen-${++this.started}`);
    const screen = openSync(screenFile, 'a');
    const child = spawn(process.execPath, [join(ROOT, 'bin/stowage.js'), ...args], {
      cwd: this.folder,
      env: { ...this.env, ...(setting && { [setting]: this.variables[variable] ?? '' }) },
      stdio: ['ignore', capturesStdout ? 'pipe' : screen, screen],
    });
    closeSync(screen);

    let read = 0;
    const unread = () =>
      readFileSync(screenFile, 'utf8')
        .replace(SLOWNESS, '')
        .replaceAll(this.folder, HOME_IN_THE_PAGE)
        .slice(read);
    /** Waits for as many lines as the page shows. */
    const next = async (shown) => {
      await expect
        .poll(() => child.exitCode !== null || lineCount(unread()) >= lineCount(shown), {
          timeout: PRINTED_WITHIN_MS,
          message: `"${command}" prints fewer lines than the page shows`,
        })
        .toBe(true);
      const printed = unread();
      read += printed.length;
      return printed;
    };
    return { args, child, ended: once(child, 'close'), unread, next };
  }
}
