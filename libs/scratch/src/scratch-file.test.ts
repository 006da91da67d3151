import { mkdtempSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { fileSource, ScratchFile } from './index';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'scratch-'))));
afterEach(() => rmSync(folder, { recursive: true }));

it('gives back what it was given, from a file that has no name', () => {
  const scratch = new ScratchFile(folder);
  scratch.append(Buffer.from('upload'));
  const kept = ['one', '', 'three'].map((text) => scratch.keep(Buffer.from(text)));
  expect(kept.map((read) => String(read()))).toEqual(['one', '', 'three']);
  expect([String(scratch.subarray(2, 6)), readdirSync(folder)]).toEqual(['load', []]);
  scratch.close();
  expect(kept[0]).toThrow('after it was closed');
});

it('names the folder that it cannot write to', () => {
  expect(() => new ScratchFile(join(folder, 'absent'))).toThrow(/absent cannot be written to .*TMPDIR/);
});

it('reads a file up to its end, and notices that it has shrunk', () => {
  const path = join(folder, 'unload');
  writeFileSync(path, 'abcdef');
  const source = fileSource(path);
  expect([source.length, String(source.subarray(4, 99)), source.subarray(9, 99).length]).toEqual([
    6,
    'ef',
    0,
  ]);
  truncateSync(path, 2);
  expect(() => source.subarray(0, 6)).toThrow('became shorter');
  source.close();
});
