import { createHash } from 'node:crypto';
import { bundleEnd, bundleEntry, bundleStart, readImport } from '@stowage/formats';
import { describe, expect, test } from 'vitest';
import { CHUNK_BYTES, storeUpload } from './chunks';
import { StoredUpload } from './stored-upload';

const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');
const sources = Array.from({ length: 40 }, (_, n) =>
  Buffer.from(`WRITE 'Line of ${n}'\n`.repeat(n * 250) + 'END\n'),
);
const bundle = Buffer.concat([
  bundleStart(),
  ...sources.flatMap((bytes, n) => bundleEntry({ path: `DEV/SRC/P${100 + n}.NSP`, bytes })),
  bundleEnd(),
]);

describe.each([
  ['held as it is', undefined],
  ['held compressed', 1],
])('an upload that is %s', (_, openChunks) => {
  const stored = new Map();
  const contents = {
    put: async (bytes) => (stored.set(digest(bytes), Buffer.from(bytes)), digest(bytes)),
    get: async (hash) => stored.get(hash),
  };
  const read = async (bytes) => StoredUpload.read(contents, await storeUpload(contents, [bytes]), openChunks);

  test('gives any part, also across chunks and at its end', async () => {
    const whole = bundle.subarray(0, 3 * CHUNK_BYTES);
    const upload = await read(whole);
    const edges = [0, 1, CHUNK_BYTES - 1, CHUNK_BYTES, 2 * CHUNK_BYTES + 1, whole.length, whole.length + 9];
    for (const start of edges)
      for (const end of edges)
        expect(digest(upload.subarray(start, end))).toBe(digest(whole.subarray(start, end)));
  });

  test('is imported byte for byte, and only files that span chunks have no stretch', async () => {
    const upload = await read(bundle);
    const { objects } = await readImport(upload, { fileName: 'DEV' });
    expect(objects.map(({ source }) => digest(source.bytes))).toEqual(sources.map(digest));

    const stretches = objects.map(({ source }) => upload.stretchOf(source.bytes));
    expect(stretches.filter((stretch) => !stretch)).toHaveLength(Math.floor(bundle.length / CHUNK_BYTES));
    for (const [index, [hash, start, length] = []] of stretches.entries())
      if (hash) expect(digest(stored.get(hash).subarray(start, start + length))).toBe(digest(sources[index]));
  });
});
