import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../tests/support/files';
import { launch } from '../tests/support/stowage';

test('without apt-get, the programs that the full tests lack are named, and no others', async () => {
  const PATH = folderWith({ gcc: '', 'google-chrome': '' });
  const { code, stderr } = await launch(join(import.meta.dirname, 'programs.js'), [], { PATH }).ended;
  expect(code).toBe(1);
  for (const name of ['cobc', 'javac', 'mvn', 'python3', 'redis-server', 'docker-compose'])
    expect(stderr).toContain(name);
  expect(stderr).not.toMatch(/gcc|Chromium/);
});
