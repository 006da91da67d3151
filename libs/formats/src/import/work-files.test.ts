import { parseDdm, sourceLines } from '@stowage/natural';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { bundleOf, workFileOf } from '../testing/uploads';
import { encodeText } from '../text/encodings';
import { decodeText } from '../text/read-text';
import { TransferWriter } from '../transfer/transfer-writer';
import { InternalWriter } from '../work-files/internal-format';
import { sha256 } from '../work-files/packed';
import { readImport } from './read-import';

const stamp = { user: 'OPS', at: '2020-01-02T03:04:05.000Z' };
const texts = ['END\n', 'STOP\nEND\n', 'a;b', 'compiled'];
const contents = new Map(texts.map((text) => [sha256(text), Buffer.from(text)]));
const file = (text, encoding = 'utf-8') => ({ hash: sha256(text), size: text.length, encoding });
const object = (name, type, saved, cataloged = null) => ({
  kind: 'object',
  library: 'DEV',
  name,
  type,
  saved: saved && { ...saved, ...stamp },
  cataloged: cataloged && { hasXref: false, ...cataloged, ...stamp },
});
const message = (number, language, texts) => ({
  kind: 'message',
  library: 'DEV',
  number,
  language,
  ...texts,
});
const written = (writer, entries) =>
  Buffer.concat([
    writer.start(stamp.at),
    ...entries.map((entry) => writer.add({ entry, contents })),
    writer.flush(),
    writer.end().trailer,
  ]);
const internal = (...entries) => written(new InternalWriter({ utility: 'SYSOBJH' }), entries);
const read = (upload, options = {}) => readImport(upload, { fileName: 'all.sag', ...options });

describe.each([
  ['the Transfer format', (...entries) => written(new TransferWriter({}), entries)],
  ['the internal format', internal],
])('a work file in %s', (_, unloadOf) => {
  const program = object('MAIN', 'P', file('END\n'));

  it('gives its messages by language', async () => {
    const plan = await read(
      unloadOf(
        program,
        message(1, 1, { short: 'Full', long: 'Why\nHow' }),
        message(1, 2, { short: 'Größe' }),
        message(2, 1, { long: 'Only long' }),
      ),
    );
    expect(plan).toMatchObject({ leftOut: [], isWhole: true, holds: { messages: true, resources: false } });
    expect(plan.messageFiles.map(({ library, language, messages }) => [library, language, messages])).toEqual(
      [
        [
          'DEV',
          1,
          [
            { number: 1, short: 'Full', long: 'Why\nHow' },
            { number: 2, short: '', long: 'Only long' },
          ],
        ],
        ['DEV', 2, [{ number: 1, short: 'Größe' }]],
      ],
    );
  });

  it('says nothing about messages if it has none, and may be gzipped', async () => {
    expect(await read(gzipSync(unloadOf(program)), { fileName: 'all.sag.gz' })).toMatchObject({
      objects: [{ path: 'all.sag:DEV/MAIN', library: 'DEV', name: 'MAIN', user: 'OPS', savedAt: stamp.at }],
      holds: { messages: false, resources: false },
    });
  });

  it('reports what an import cannot take', async () => {
    const { leftOut } = await read(
      unloadOf(
        object('1-2', 'fdt', file('END\n')),
        object('1X', 'P', file('END\n')),
        message(1, 61, { short: 'x' }),
      ),
    );
    expect(leftOut).toMatchObject([
      { status: 'skipped', cause: expect.stringContaining('FDT') },
      { status: 'rejected', library: 'DEV', name: '1X' },
      { status: 'rejected', library: 'DEV', language: 61 },
    ]);
  });

  it('gives nothing if it is cut, alone or among others', async () => {
    const cut = unloadOf(program, object('NEXT', 'P', file('END\n'))).subarray(0, -14);
    await expect(read(cut)).rejects.toThrow(/all.sag: is cut off (in|after) record/);
    const plan = await read(
      bundleOf({ 'night/a.sag': cut, 'night/b.sag': workFileOf('B', 'F', ['*S**END']) }),
    );
    expect(plan).toMatchObject({
      objects: [{ name: 'B' }],
      leftOut: [{ path: 'night/a.sag', status: 'rejected' }],
    });
  });
});

it('takes sources, compiled files, resources and steplibs from the internal format', async () => {
  const plan = await read(
    internal(
      { kind: 'library', library: 'DEV', steplibs: ['BASE'] },
      object('BOTH', 'P', file('END\n'), { source: file('END\n'), compiled: file('compiled') }),
      object('NEWER', 'P', file('STOP\nEND\n'), { source: file('END\n'), compiled: file('compiled') }),
      object('PINNED', 'N', null, { source: file('END\n') }),
      object('data.csv', '9', file('a;b', null)),
      { kind: 'delete-objects', library: 'DEV', name: '*', forms: 'all' },
    ),
  );
  expect(
    plan.objects.map(({ name, source, compiled }) => [
      name,
      String(source.bytes),
      source.encoding,
      compiled?.bytes.toString(),
    ]),
  ).toEqual([
    ['BOTH', 'END\n', 'utf-8', 'compiled'],
    ['NEWER', 'STOP\nEND\n', 'utf-8', undefined],
    ['PINNED', 'END\n', 'utf-8', undefined],
    ['data.csv', 'a;b', null, undefined],
  ]);
  expect(plan).toMatchObject({
    libraries: [{ name: 'DEV', steplibs: ['BASE'] }],
    notes: [{ path: 'all.sag:DEV/NEWER' }],
    leftOut: [{ status: 'skipped', cause: expect.stringContaining('an instruction to delete') }],
    holds: { resources: true },
  });
});

describe('a Transfer file', () => {
  const savedAt = (time) => `${'*D02'.padEnd(16)}${time}`;

  it.each(['201913450000000', '201902300900000', '201903142561000', '19890314'])(
    'has the bad time %s reported, and its object taken',
    async (time) => {
      const { objects, notes } = await read(workFileOf('MAIN', 'F', [savedAt(time), '*S**END']));
      expect(objects).toMatchObject([{ name: 'MAIN', savedAt: undefined }]);
      expect(notes).toEqual([{ path: 'all.sag:DEV/MAIN', note: expect.stringContaining(`"${time}"`) }]);
    },
  );

  it.each([
    ['202002290900001', '2020-02-29T09:00:00.100Z'],
    ['000000000000000', undefined],
  ])('gives the time %s without a note', async (time, expected) => {
    expect(await read(workFileOf('MAIN', 'F', [savedAt(time), '*S**END']))).toMatchObject({
      objects: [{ savedAt: expected }],
      notes: [],
    });
  });

  it('gives the first of an object that it holds several times, and lists the others', async () => {
    const versions = ['END\n', 'END\n', 'STOP\nEND\n'].map((text) => object('MAIN', 'P', file(text)));
    const { objects, leftOut } = await read(written(new TransferWriter({}), versions));
    expect(objects.map(({ source }) => String(source.bytes))).toEqual(['END\n']);
    expect(leftOut).toMatchObject([
      { status: 'skipped', cause: expect.stringContaining('again, with the same code') },
      { status: 'rejected', cause: expect.stringContaining('again, with other code') },
    ]);
  });

  const unloaded = (name, type, text, encoding, options) => {
    const [bytes, writer] = [encodeText(text, encoding), new TransferWriter(options)];
    const entry = object(name, type, { hash: 'own', encoding, ddm: { dbid: 1, fnr: 2 } });
    const records = writer.add({ entry, contents: new Map([['own', bytes]]) });
    return Buffer.concat([writer.start(stamp.at), records, writer.end().trailer]);
  };

  it('carries names with national characters, in any code page that has them', () =>
    fc.assert(
      fc.asyncProperty(
        fc.string({ unit: fc.constantFrom(...'AZ§£ÆØÅÄÖÑ'), minLength: 1, maxLength: 8 }),
        fc.constantFrom('P', 'V'),
        fc.constantFrom('', '* Größe\n'),
        fc.constantFrom('utf-8', 'windows-1252', 'ibm850', 'ibm277'),
        fc.constantFrom(undefined, 'utf-8', 'windows-1252', '277', '1141'),
        fc.boolean(),
        async (name, type, comment, encoding, codePage, fixedLength) => {
          const text =
            type === 'V'
              ? `DB: 001 FILE: 002  - ${name}\n${comment}  1 AA ${'PORT'.padEnd(34)}A    5\n`
              : `${comment}END\n`;
          const { objects } = await read(unloaded(name, type, text, encoding, { codePage, fixedLength }));
          const lines = sourceLines(decodeText(objects[0].source.bytes, objects[0].source.encoding));
          expect([objects[0].name, parseDdm(lines)?.name ?? name]).toEqual([name, name]);
          expect(lines.includes('* Größe')).toBe(comment !== '');
        },
      ),
      { seed: 277, numRuns: 200 },
    ));

  it('is not written with a name that its code page lacks', () => {
    expect(() => unloaded('KØB', 'P', 'END\n', 'utf-8', { codePage: '1025' })).toThrow('"Ø"');
  });
});
