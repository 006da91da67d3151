import { randomBytes } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createDatabase } from '../support/database';
import { ROOT, SAMPLE } from '../support/stowage';
import { temporaryFolder } from '../support/temporary-folder';
import { Reader, sectionsOf } from '../support/tutorial';

const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
const sections = sectionsOf(page);
let folder, database, reader;

beforeAll(async () => {
  folder = temporaryFolder('tutorial');
  database = await createDatabase();
  cpSync(SAMPLE, join(folder.path, 'sample'), { recursive: true });
  // A user's name sets the width of columns, so the page's user is signed in, whoever runs the test.
  const token = randomBytes(24).toString('hex');
  reader = new Reader(folder.path, {
    HOME: folder.path,
    DATABASE_URL: database.url,
    STOWAGE_PORT: '0',
    STOWAGE_API_TOKENS: `ROOT:${token}`,
    STOWAGE_TOKEN: token,
  });
});

afterAll(async () => {
  await reader.leave();
  await database.drop();
  folder.remove();
});

describe('the tutorial', () => {
  it('has no command that this test leaves out', () => {
    const commands = sections.flatMap(({ steps }) => steps.flatMap(({ command }) => command ?? []));
    expect(commands).toContain('stowage import sample');
    expect(commands).toEqual(page.match(/(?<=^\s*\$ ).*|^stowage(?!:).*/gm));
  });

  it.each(sections)('shows what its commands print under $heading', ({ steps }) => reader.follow(steps));

  it.each([
    ['a wrong word', 'Search order of FREIGHT: FREIGHT, SHARED, SYSTEM\n'],
    ['a line too few', ''],
    ['a line too many', 'Search order of FREIGHT: FREIGHT, COMMON, SYSTEM\nDone\n'],
  ])('would fail with %s in an output', async (_, output) => {
    const [{ steps }] = sectionsOf(`\`\`\`console\n$ stowage steplibs FREIGHT\n${output}\`\`\`\n`);
    await expect(reader.follow(steps)).rejects.toMatchObject({
      actual: 'Search order of FREIGHT: FREIGHT, COMMON, SYSTEM\n',
      expected: output,
    });
  });

  it('shows all that the commands left running have printed', async () => {
    expect(await reader.leave()).toBe('');
  });
});
