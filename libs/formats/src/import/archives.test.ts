import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FormatError } from '../format-error';
import { bundleOf, tarMember, tarOf, workFileOf, zipOf } from '../testing/uploads';
import { readImport } from './read-import';

const read = (upload, fileName = 'app.tar', options = {}) => readImport(upload, { fileName, ...options });
const contentsOf = ({ objects }) =>
  Object.fromEntries(
    objects.map(({ library, name, source }) => [
      `${library}/${name}`,
      Buffer.from(source.bytes).toString('latin1'),
    ]),
  );
const tar = tarOf(
  tarMember('./DEV/', '', { type: '5' }),
  tarMember('./DEV/SRC/ONE.NSP', "WRITE 'ONE'\nEND"),
  tarMember('TWO.NSP', 'END', { prefix: 'DEV/SRC' }),
);

describe('a tar', () => {
  it.each([
    ['app.tar', tar],
    ['app.tar.gz', gzipSync(tar)],
    ['app.tgz', gzipSync(tar)],
    ['upload', gzipSync(tar)],
  ])('called %s is read like a folder', async (name, upload) => {
    const plan = await read(upload, name);
    expect(contentsOf(plan)).toEqual({ 'DEV/ONE': "WRITE 'ONE'\nEND", 'DEV/TWO': 'END' });
    expect(plan).toMatchObject({ leftOut: [], isWhole: true });
    expect(plan.objects[0].savedAt).toBe('2001-09-09T01:46:40.000Z');
  });

  it('gives loose files the library that it is named after', async () => {
    expect(contentsOf(await read(gzipSync(tarOf(tarMember('X.NSP', 'END'))), 'app.tar.gz'))).toEqual({
      'APP/X': 'END',
    });
  });

  it('has long names in two forms, hard links, and later versions of a file', async () => {
    const plan = await read(
      tarOf(
        tarMember('pax_global_header', '13 comment=x\n', { type: 'g' }),
        tarMember('././@LongLink', `${'deep/'.repeat(30)}GNU/SRC/A.NSP\0`, { type: 'L' }),
        tarMember('cut', 'a'),
        tarMember('PaxHeader', '22 path=PAX/SRC/B.NSP\n', { type: 'x' }),
        tarMember('cut', 'old'),
        tarMember('PAX/SRC/C.NSP', '', { type: '1', link: 'PAX/SRC/B.NSP' }),
        tarMember('PAX/SRC/B.NSP', 'new'),
      ),
    );
    expect(contentsOf(plan)).toEqual({ 'GNU/A': 'a', 'PAX/B': 'new', 'PAX/C': 'old' });
  });

  it('has its links and unsafe paths listed', async () => {
    const plan = await read(
      tarOf(tarMember('../UP.NSP', 'END'), tarMember('DEV/SRC/L.NSP', '', { type: '2', link: 'X.NSP' })),
    );
    expect(plan).toMatchObject({
      objects: [],
      leftOut: [
        { status: 'rejected', cause: expect.stringContaining('unsafe path') },
        { status: 'rejected', cause: expect.stringContaining('a link'), library: 'DEV', name: 'L' },
      ],
    });
  });

  it.each([
    ['app.tar is cut off in ./DEV/SRC/ONE.NSP', tar.subarray(0, 1030)],
    ['app.tar is cut off after ./DEV/SRC/ONE.NSP', tar.subarray(0, 1536)],
    ['app.tar is damaged after ./DEV/SRC/ONE.NSP', Buffer.from(tar).fill(1, 1540, 1541)],
    ['app.tar is damaged after ./DEV/SRC/ONE.NSP', Buffer.from(tar).fill(0, 1536, 2048)],
    ['app.tar is cut off after byte 60', gzipSync(tar).subarray(0, 60)],
    ['app.tar is damaged at or after byte', Buffer.concat([gzipSync(tar).subarray(0, -8), Buffer.alloc(8)])],
  ])('is refused with "%s"', async (message, upload) => {
    await expect(read(upload)).rejects.toThrow(message);
  });

  it('is read or refused whatever the damage, and never taken when it is cut', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(tar, gzipSync(tar)),
        fc.nat(),
        fc.nat(255),
        async (upload, at, value) => {
          const damaged = Buffer.from(upload).fill(value, at % upload.length, (at % upload.length) + 1);
          expect(await read(damaged).catch((error) => error)).toSatisfy(
            (outcome) => outcome instanceof FormatError || 'objects' in outcome,
          );
          const cut = upload.subarray(0, at % (upload === tar ? tar.length - 1024 : upload.length));
          await expect(read(cut)).rejects.toThrow(FormatError);
        },
      ),
      { seed: 5, numRuns: 300 },
    ));
});

describe('limits', () => {
  it('stop a bomb long before its end', async () => {
    const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(2 ** 23))));
    let parked = 0;
    const scratch = { keep: ({ length }) => ((parked += length), () => Buffer.alloc(length)) };
    await expect(read(bomb, 'x.tgz', { scratch })).rejects.toThrow(
      'x.tgz unpacks to more than the limit of 500 times its size',
    );
    expect(parked).toBeLessThanOrEqual(2 ** 26);
  });

  it('refuse more than 4 GiB, packed or unpacked', async () => {
    const huge = { length: 2 ** 32 + 1, subarray: (start, end) => Buffer.alloc(end - start) };
    await expect(read(huge)).rejects.toThrow('app.tar is larger than the limit of 4 GiB');
    const zip = zipOf({ 'A.NSP': 'END', 'B.NSP': 'END' }, (header) => header.writeUInt32LE(2 ** 31 + 1, 24));
    await expect(read(zip)).rejects.toThrow('unpacks to more than the limit of 4 GiB');
  });

  it('name an archive of another kind', async () => {
    await expect(read(Buffer.from('BZh91AY&SY...'), 'app.tar.bz2')).rejects.toThrow('not a zip or tar');
  });
});

describe('a work file that is larger than a source may be', () => {
  const lines = () =>
    Array.from({ length: 10_000 }, () => `*S*** ${randomBytes(4).toString('hex').padEnd(88, '-')}`);
  const parts = Array.from({ length: 18 }, (_, number) => workFileOf(`P${number}`, 'F', lines()));
  const unload = Buffer.concat(parts.flatMap((part) => [part, Buffer.from('\r\n')]));

  it.each([
    ['as it is', () => unload],
    ['gzipped', () => gzipSync(unload, { level: 1 })],
    ['in a tar', () => tarOf(tarMember('all.trf', unload))],
    ['in a zip', () => zipOf({ 'all.trf': unload })],
    ['in a bundle', () => bundleOf({ 'night/all.trf': unload })],
  ])(
    'is read in small pieces %s, and its objects stay in the scratch',
    async (_, pack) => {
      const [upload, sizes, kept] = [pack(), [], new Set()];
      const source = {
        length: upload.length,
        subarray: (start, end) => (sizes.push(end - start), upload.subarray(start, end)),
      };
      const scratch = { keep: (bytes) => (sizes.push(bytes.length), kept.add(bytes), () => bytes) };
      const { objects } = await read(source, 'upload', { scratch });
      expect(objects.map((object) => kept.has(object.source.bytes))).toEqual(Array(18).fill(true));
      expect(Math.max(...sizes)).toBeLessThanOrEqual(2 ** 20);
    },
    60_000,
  );
});
