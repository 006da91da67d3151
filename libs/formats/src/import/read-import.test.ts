import fc from 'fast-check';
import iconv from 'iconv-lite';
import { parseDdm, sourceLines } from '@stowage/natural';
import { describe, expect, it } from 'vitest';
import { planExport } from '../export/plan-export';
import { attempt, FormatError } from '../format-error';
import { msgFileTexts } from '../messages/msg-file';
import { bundleOf, workFileOf, zipOf } from '../testing/uploads';
import { decodeText } from '../text/read-text';
import { readImport } from './read-import';

const read = (upload, options = {}) => readImport(upload, { fileName: 'upload', ...options });
const readTree = (files, options) => read(bundleOf(files), options);
const namesOf = ({ objects }) =>
  objects.map(({ library, name, type }) => `${library}/${name}.${type}`).sort();
const textOf = ({ objects: [{ source }] }) => decodeText(source.bytes, source.encoding);
const settings = (list) =>
  `<P><E><SteplibNSV>LAST</SteplibNSV><SteplibExtensions>${list}</SteplibExtensions></E></P>`;

describe('a tree', () => {
  it('gives each nested project its own steplibs, and keeps resources apart', async () => {
    const plan = await readTree({
      'w/.natural': settings('2;ONE[-1,-1];TWO[-1,-1];'),
      'w/Natural-Libraries/APP/Free/Folder/main.nsp': 'END',
      'w/Natural-Libraries/APP/Resources/a/Kept.NSP': 'END',
      'w/inner/.natural': settings('0;'),
      'w/inner/Natural-Libraries/SUB/SRC/CALC.NS7': 'END',
    });
    expect(namesOf(plan)).toEqual(['APP/MAIN.P', 'APP/a/Kept.NSP.9', 'SUB/CALC.7']);
    expect(plan.libraries).toEqual([
      { name: 'APP', steplibs: ['ONE', 'TWO', 'LAST'] },
      { name: 'SUB', steplibs: ['LAST'] },
    ]);
  });

  it('names a DDM by its title, and takes from a header only a lost #', async () => {
    const named = (name) =>
      `* >Natural Source Header 000000\n* :NatName ${name}\n* <Natural Source Header\nEND`;
    const plan = await readTree({
      'DEV/SRC/SHIPMEN0.NSD': '0010DB: 012 FILE: 061  - SHIPMENT-HISTORY',
      'DEV/SRC/HASH.NSP': named('#HASH'),
      'DEV/SRC/COPY.NSP': named('ORIGINAL'),
    });
    expect(namesOf(plan)).toEqual(['DEV/#HASH.P', 'DEV/COPY.P', 'DEV/SHIPMENT-HISTORY.V']);
  });

  it('skips an equal twin and rejects a different one', async () => {
    const { leftOut } = await readTree({
      'a/DEV/SRC/X.NSP': 'END\n',
      'b/DEV/SRC/X.NSP': '0010END\r\n',
      'c/DEV/SRC/X.NSP': 'STOP\nEND',
    });
    expect(leftOut.map(({ path, status }) => `${path[0]} ${status}`)).toEqual(['b skipped', 'c rejected']);
  });

  it('accounts for every file, and gives it back byte for byte', () => {
    const paths = fc
      .tuple(
        fc.constantFrom('SRC', 'RES', 'Maps', 'x'),
        fc.constantFrom('A', 'a', '#B', 'CON', '1X', 'A%2FB'),
        fc.constantFrom('NSP', 'nsn', 'NSD', 'txt'),
      )
      .map(([folder, stem, extension]) => `Natural-Libraries/DEV/${folder}/${stem}.${extension}`);
    return fc.assert(
      fc.asyncProperty(
        fc.dictionary(paths, fc.oneof(fc.string(), fc.uint8Array()), { minKeys: 1 }),
        async (files) => {
          const { objects, leftOut } = await readTree(files);
          expect([...objects, ...leftOut].map(({ path }) => path).sort()).toEqual(Object.keys(files).sort());

          const stored = objects.map(({ name, type, source }) => ({ name, type, ...source }));
          const exported = planExport({ name: 'DEV', steplibs: ['BASE'], objects: stored, messageFiles: [] });
          const again = await readTree(
            Object.fromEntries(exported.map(({ path, bytes }) => [`out/${path}`, bytes])),
          );
          const contents = (list) =>
            list.map(({ source }) => Buffer.from(source.bytes).toString('hex')).sort();
          expect(contents(again.objects)).toEqual(contents(objects));
        },
      ),
      { seed: 3, numRuns: 200 },
    );
  });
});

describe('encodings', () => {
  it.each([
    ['windows-1252', "WRITE 'Größe der Lieferung ändern, Gebühr prüfen'"],
    ['windows-1251', "WRITE 'Стоимость перевозки груза не найдена'"],
    ['windows-1250', "WRITE 'Nie można znaleźć przesyłki, błędny sposób zapłaty'"],
    ['windows-1255', "WRITE 'המשלוח לא נמצא במערכת'"],
  ])('%s is guessed, and said to be', async (encoding, text) => {
    const plan = await readTree({ 'DEV/SRC/X.NSP': iconv.encode(text, encoding) });
    expect([textOf(plan), plan.guessedEncodings]).toEqual([text, [{ encoding, files: 1 }]]);
  });

  it('a stray byte spoils only itself in UTF-8', async () => {
    const plan = await readTree({
      'DEV/SRC/X.NSP': Buffer.concat([Buffer.from('Größe ändern'), Buffer.from([0xe9])]),
    });
    expect([textOf(plan), plan.guessedEncodings]).toEqual([
      'Größe ändern\uFFFD',
      [{ encoding: 'utf-8', files: 1 }],
    ]);
  });

  it.each(['utf-8', 'utf-16le', 'utf-16be'])(
    '%s is known with or without a mark, whatever was given',
    async (encoding) => {
      for (const addBOM of [true, false]) {
        const plan = await readTree(
          { 'DEV/SRC/X.NSP': iconv.encode("WRITE 'Größe'", encoding, { addBOM }) },
          { encoding: 'cp1251' },
        );
        expect([textOf(plan), plan.guessedEncodings]).toEqual(["WRITE 'Größe'", []]);
      }
    },
  );
});

describe('messages', () => {
  it('are read from text, where an empty form is no long text', async () => {
    const text = `NAT\n0001\n0007\n0001E No :1:.\n#${'-'.repeat(79)}\n#TEXT:\n#EXPL:\n0007E Full\n#Why\n`;
    expect((await readTree({ 'DEV/ERR/N02APMSL.ERR': text })).messageFiles).toMatchObject([
      {
        library: 'DEV',
        language: 2,
        messages: [
          { number: 1, short: 'No :1:.' },
          { number: 7, short: 'Full', long: 'Why' },
        ],
      },
    ]);
  });

  it.each([
    ['6210', 36, 4, 24],
    ['DEV', 12, 2, 18],
  ])('are read from the binary layout that starts with %s', async (start, rangeAt, width, slot) => {
    const slots = rangeAt + 2 * width;
    const head = Buffer.alloc(slots + 2 * slot).fill(start, 0, start.length);
    [4, 5].forEach((number, index) => head.writeUIntLE(number, rangeAt + index * width, width));
    head.writeUInt32LE(head.length, slots + slot);
    head.writeUInt16LE(10, slots + slot + 4);
    const file = Buffer.concat([head, Buffer.from('Short\nLong')]);
    expect((await readTree({ 'DEV/ERR/N01APMSL.MSG': file })).messageFiles[0].messages).toEqual([
      { number: 5, short: 'Short', long: 'Long' },
    ]);
    expect(attempt(() => msgFileTexts(file.subarray(0, -1))).message).toMatch(/message 5/);
  });

  it('name the line that is none', async () => {
    const { leftOut } = await readTree({ 'DEV/ERR/N01APMSL.ERR': 'DEV\n0001\n0001\n0001E Fine\nstray' });
    expect(leftOut).toMatchObject([{ status: 'rejected', cause: expect.stringContaining('line 5') }]);
  });
});

describe('a work file', () => {
  it('has type letters of its own, and pads a continued line', async () => {
    const plan = await read(workFileOf('PART', 'G', ['-S**CALLNAT', "*S**'FAR'"]));
    expect([namesOf(plan), textOf(plan)]).toEqual([['DEV/PART.C'], `${'CALLNAT'.padEnd(92)}'FAR'\n`]);
  });

  it('gives a DDM the layout of a source', async () => {
    const plan = await read(
      workFileOf('SHIPS', 'V', ['*D040001200061', `*S** 1AA${'PRICE'.padEnd(32)}P0092ND`]),
    );
    expect(parseDdm(sourceLines(textOf(plan)))).toMatchObject({
      name: 'SHIPS',
      dbid: 12,
      fnr: 61,
      fields: [{ name: 'PRICE', format: 'P', length: 9, decimals: 2, descriptor: 'D' }],
    });
  });

  it('reports the records that it does not know', async () => {
    expect((await read(workFileOf('X', 'F', ['*Q01', '*S**END']))).notes).toMatchObject([
      { note: expect.stringContaining('*Q01') },
    ]);
  });
});

describe('a zip', () => {
  const files = { 'DEV/SRC/ONE.NSP': "WRITE 'ONE'\nEND" };

  it('is read like a folder, but for entries that would leave it', async () => {
    const plan = await read(
      zipOf({ ...files, 'DEV\\SRC\\TWO.NSP': 'END', '../UP.NSP': 'END', '/ROOT.NSP': 'END' }),
    );
    expect(namesOf(plan)).toEqual(['DEV/ONE.P', 'DEV/TWO.P']);
    expect(plan.leftOut).toMatchObject(
      Array(2).fill({ status: 'rejected', cause: expect.stringContaining('unsafe path') }),
    );
  });

  it('has its links listed, not followed', async () => {
    const plan = await read(zipOf(files, (header) => header.writeUInt32LE(0o120777 * 2 ** 16, 38)));
    expect(plan).toMatchObject({ objects: [], leftOut: [{ cause: expect.stringContaining('a link') }] });
  });

  it.each([
    [24, 2 ** 31, /limit of 500 times its size/],
    [24, 3, /ONE.NSP does not unpack to its declared 3 bytes/],
    [16, 1, /ONE.NSP fails its checksum/],
  ])('whose header at %i says %i is refused', async (offset, value, message) => {
    await expect(read(zipOf(files, (header) => header.writeUInt32LE(value, offset)))).rejects.toThrow(
      message,
    );
  });
});

it('reads or refuses any damaged upload, and never fails otherwise', () => {
  const files = {
    'p/.natural': settings('0;'),
    'p/DEV/SRC/X.NSP': 'END',
    'p/DEV/ERR/N01APMSL.ERR': '0001E Text',
  };
  const uploads = fc.constantFrom(
    zipOf(files),
    bundleOf(files),
    workFileOf('X', 'V', ['*D04', '-S**A', '*S**B']),
  );
  return fc.assert(
    fc.asyncProperty(
      uploads,
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
      fc.nat(3),
      async (upload, damage, cut) => {
        const bytes = Buffer.from(upload);
        for (const [at, value] of damage) bytes[at % bytes.length] = value;
        const outcome = await read(bytes.subarray(0, bytes.length - (cut === 3 ? 9 : 0))).catch(
          (error) => error,
        );
        expect(outcome).toSatisfy((value) => value instanceof FormatError || 'objects' in value);
      },
    ),
    { seed: 11, numRuns: 1500 },
  );
});
