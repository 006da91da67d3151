import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FormatError } from '../format-error';
import { decodeText } from '../text/read-text';
import { ebcdicPage, fromEbcdic, toEbcdic } from '../text/ebcdic';
import { TransferWriter } from '../transfer/transfer-writer';
import { InternalWriter } from './internal-format';
import { sha256 } from './packed';
import { readEntries } from './read-entries';

const AT = '2024-02-10T10:20:30.400Z';
const settings = { seed: 96, numRuns: 200 };
const name = fc.stringMatching(/^[A-Z][A-Z0-9-]{0,7}$/);
const line = fc
  .string({ unit: fc.constantFrom(..."AZaz  *'-/[]{}@!|ÄößéÑ"), maxLength: 250, size: 'max' })
  .map((text) => text.trimEnd());
const lines = fc.array(line, { maxLength: 6 }).map((all) => all.map((each) => `${each}\n`).join(''));
const words = fc.stringMatching(/^[A-Za-zß][a-zö :]{0,50}[a-z]$/);

const object = (content, encoding) =>
  fc
    .record({
      library: name,
      name,
      user: name,
      type: fc.constantFrom(...'PNSHMCGLAT3578'),
      mode: fc.constantFrom('S', 'R'),
      bytes: content,
    })
    .map(({ bytes, user, mode, ...key }) => {
      const saved = {
        hash: sha256(bytes),
        size: bytes.length,
        encoding,
        mode,
        user,
        at: AT,
        naturalVersion: '8.2.4',
      };
      return {
        entry: { kind: 'object', ...key, saved, cataloged: null },
        contents: new Map([[saved.hash, bytes]]),
      };
    });
const message = fc
  .record(
    {
      kind: fc.constant('message'),
      library: name,
      number: fc.integer({ min: 1, max: 9999 }),
      language: fc.integer({ min: 1, max: 60 }),
      short: words,
      long: fc.array(words, { minLength: 1, maxLength: 3 }).map((all) => all.join('\n')),
    },
    { requiredKeys: ['kind', 'library', 'number', 'language', 'short'], noNullPrototype: true },
  )
  .map((entry) => ({ entry, contents: new Map() }));
const cataloged = fc
  .tuple(object(fc.uint8Array().map(Buffer.from), 'windows-1251'), fc.uint8Array().map(Buffer.from))
  .map(([{ entry, contents }, compiled]) => {
    const file = { hash: sha256(compiled), size: compiled.length };
    const form = { source: null, compiled: file, hasXref: false, user: 'CAT', at: AT };
    return { entry: { ...entry, cataloged: form }, contents: new Map([...contents, [file.hash, compiled]]) };
  });
const instruction = name.map((library) => ({
  entry: { kind: 'delete-objects', library, name: 'A*', forms: 'saved' },
  contents: new Map(),
}));

const written = (writer, all) =>
  Buffer.concat([
    writer.start(AT),
    ...all.map((each) => writer.add(each)),
    writer.flush(),
    writer.end().trailer,
  ]);

async function read(bytes, pieceSize = 1 << 20, codePage = undefined) {
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += pieceSize) yield bytes.subarray(at, at + pieceSize);
  }
  const all = [];
  for await (const each of readEntries(pieces(), {
    codePage,
    stamp: { user: '', at: '' },
    onHead() {},
    note() {},
  }))
    all.push(each);
  return all;
}

const internalEntries = fc.array(fc.oneof(cataloged, message, instruction), { maxLength: 5 });
const pieceSize = fc.integer({ min: 1, max: 700 });

it('the internal format gives back every entry and byte, however the file is cut into pieces', () =>
  fc.assert(
    fc.asyncProperty(internalEntries, pieceSize, async (all, size) => {
      expect(await read(written(new InternalWriter({ utility: 'SYSOBJH' }), all), size)).toEqual(all);
    }),
    settings,
  ));

it('the internal format notices any changed byte and any missing end', () =>
  fc.assert(
    fc.asyncProperty(
      internalEntries,
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      async (all, place, bits) => {
        const bytes = written(new InternalWriter({ utility: 'SYSOBJH' }), all);
        const at = place % bytes.length;
        await expect(read(bytes.subarray(0, at))).rejects.toThrow(FormatError);
        bytes[at] ^= bits;
        await expect(read(bytes)).rejects.toThrow(FormatError);
      },
    ),
    settings,
  ));

/** What the Transfer format carries: text, not bytes. */
function carried({ entry, contents }) {
  if (entry.kind !== 'object') return entry;
  const { hash, encoding, user, at, mode, naturalVersion } = entry.saved;
  return [
    entry.library,
    entry.name,
    entry.type,
    user,
    at,
    mode,
    naturalVersion,
    decodeText(contents.get(hash), encoding),
  ];
}

const sources = fc.array(
  fc.oneof(
    object(
      lines.map((text) => Buffer.from(text)),
      'utf-8',
    ),
    object(
      lines.map((text) => Buffer.from(text, 'latin1')),
      'windows-1252',
    ),
    message,
  ),
  { maxLength: 4 },
);
const options = fc.record({
  fixedLength: fc.boolean(),
  codePage: fc.constantFrom(undefined, 'utf-8', 'cp850', '037', '273', '500', '1047', '1140', '1141'),
});

it('the Transfer format gives back sources, directory data and messages in every code page and framing', () =>
  fc.assert(
    fc.asyncProperty(sources, options, pieceSize, async (all, chosen, size) => {
      expect((await read(written(new TransferWriter(chosen), all), size)).map(carried)).toEqual(
        all.map(carried),
      );
    }),
    { ...settings, numRuns: 500 },
  ));

const withLength = (bytes) =>
  Buffer.concat([Buffer.from([(bytes.length + 4) >> 8, (bytes.length + 4) & 255, 0, 0]), bytes]);
const ebcdicRecords = (text) =>
  text
    .split('\r\n')
    .slice(0, -1)
    .map((record) => withLength(toEbcdic(Buffer.from(record, 'latin1'), ebcdicPage('037'))));

it.each([
  ['without padding', (text) => Buffer.from(text.replace(/ +\r/g, ''), 'latin1')],
  ['without line ends', (text) => Buffer.from(text.replaceAll('\r\n', ''), 'latin1')],
  ['in UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['with record descriptors', (text) => Buffer.concat(ebcdicRecords(text))],
  ['with block descriptors', (text) => withLength(Buffer.concat(ebcdicRecords(text)))],
])('a Transfer file %s reads the same', (_, reframe) =>
  fc.assert(
    fc.asyncProperty(
      object(
        lines.map((text) => Buffer.from(text, 'latin1')),
        'windows-1252',
      ),
      pieceSize,
      async (packed, size) => {
        const text = written(new TransferWriter({ fixedLength: true }), [packed]).toString('latin1');
        expect((await read(reframe(text), size)).map(carried)).toEqual([carried(packed)]);
      },
    ),
    { ...settings, numRuns: 50 },
  ),
);

it.each([
  ['037', '¢!¬¤[]'],
  ['273', 'ÄÜ^¤¬|'],
  ['500', '[]^¤¬|'],
  ['1047', '¢!^¤Ý¨'],
  ['1140', '¢!¬€[]'],
  ['1141', 'ÄÜ^€¬|'],
])('code page %s has its own characters', (digits, characters) => {
  const page = ebcdicPage(digits);
  expect(decodeText(fromEbcdic(Buffer.from('4a5a5f9fbabb', 'hex'), page), page.carrier)).toBe(characters);
});
