import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/stowage';

const FITTING = [
  "@Route('moveObjects') a(@Input() input: InputOf<'moveObjects'>) { return reply<'moveObjects'>(input); }",
  "@Route('listTokens') b() { return reply<'listTokens'>(); }",
];
const UNFITTING = [
  "@Route('deleteObjects') c(@Input() input: InputOf<'moveObjects'>) { return reply<'moveObjects'>(input); }",
  "@Route('moveObjects') d(@Input() input: InputOf<'deleteObjects'>) { return reply<'moveObjects'>(input); }",
  "@Route('moveObjects') e(@Input() input: InputOf<'moveObjects'>) { return reply<'listTokens'>(input); }",
  "@Route('moveObjects') f() { return reply<'moveObjects'>(); }",
  "@Route('listTokens') g(@Input() input: InputOf<'moveObjects'>) { return reply<'listTokens'>(input); }",
  "@Route('listTokens') async h() {}",
];
const HEAD = [
  "import type { InputOf, Operation, ReplyOf } from '@stowage/contracts';",
  "import { Input, Route } from '@stowage/platform';",
  'declare function reply<Name extends Operation>(input?: unknown): Promise<ReplyOf<Name>>;',
  'export class Handlers {',
];

test('a handler whose input or reply is not that of its route does not compile', () => {
  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, '.cache/handlers-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const lines = [...HEAD, ...FITTING, ...UNFITTING, '}'];
  writeFileSync(join(folder, 'handlers.ts'), lines.join('\n'));
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ extends: '../../tsconfig.base.json', files: ['handlers.ts'] }),
  );

  const { stdout } = spawnSync(
    process.execPath,
    [join(ROOT, 'node_modules/.bin/tsc'), '-p', folder, '--pretty', 'false'],
    { encoding: 'utf8' },
  );
  const refused = [...stdout.matchAll(/handlers\.ts\((\d+),\d+\): error/g)].map(
    ([, line]) => lines[line - 1],
  );
  expect(refused).toEqual(UNFITTING);
  expect(stdout).toContain("the first parameter must be InputOf<'deleteObjects'>");
  expect(stdout).toContain("the result must be ReplyOf<'moveObjects'>");
});
