import { describe, expect, it } from 'vitest';
import { cliWith } from '../support/stowage';

const stowage = cliWith({});

/** The names that a help text lists under each heading. */
async function sectionsOf(...args) {
  const { stdout } = await stowage(...args, '--help');
  return Object.fromEntries(
    [...stdout.matchAll(/^(\S.*):\n((?: .*\n)+)/gm)].map(([, heading, lines]) => [
      heading,
      lines.match(/(?<=^ {2})\S+/gm),
    ]),
  );
}

describe('stowage --help', () => {
  it('leaves no command outside a group', async () => {
    const sections = await sectionsOf();
    // Commander lists a command without a group under this heading.
    expect(sections.Commands).toBeUndefined();
    expect(sections['Review and undo changes']).toEqual(['history', 'blame', 'diff', 'undo']);
  });

  it('begins with the commands that a new user needs', async () => {
    expect(Object.entries(await sectionsOf()).slice(0, 2)).toEqual([
      ['Options', ['--json', '-h,']],
      ['Get started', ['serve', 'open', 'import', 'export', 'help']],
    ]);
  });

  it("lists a command's own subcommands without groups", async () => {
    expect(await sectionsOf('tokens')).toMatchObject({
      'Global Options': ['--json'],
      Commands: ['list', 'issue', 'revoke', 'help'],
    });
  });
});
