import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/files';
import { launchCommand, ROOT } from '../support/stowage';

const OXLINT = [process.execPath, join(ROOT, 'node_modules/oxlint/bin/oxlint')];

/** `a.ts` imports `b.ts`, which imports `c.ts`. */
function lintWith(c) {
  const cwd = folderWith({
    'a.ts': "import { b } from './b';\nexport const a = b;\nexport type A = number;",
    'b.ts': "import { c } from './c';\nexport const b = c;",
    'c.ts': `${c}\nexport const c = 1;`,
  });
  return launchCommand([...OXLINT, '--config', join(ROOT, '.oxlintrc.json')], {}, { cwd }).ended;
}

test.each([
  ['an import', "import { a } from './a';"],
  ['an import of a type', "import type { A } from './a';"],
  ['an export', "export * from './a';"],
])('%s may not close a cycle', async (_, line) => {
  expect(await lintWith(line)).toMatchObject({ code: 1, stdout: expect.stringContaining('no-cycle') });
});

test('a chain of imports is no cycle', async () => {
  expect(await lintWith('')).toMatchObject({ code: 0 });
});
