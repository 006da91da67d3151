import { analyse, objectNameProblem, parseDdm, sourceLines } from '@stowage/natural';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { withDdmName } from '../export/ddm-title';
import { objectFile } from '../export/library-files';
import { FormatError, attempt } from '../format-error';
import { readImport } from '../import/read-import';
import { inferredKind } from '../layout/inferred-type';
import { readTranslations } from '../messages/translations';
import { bundleOf, workFileOf } from '../testing/uploads';
import { ddmPayloads } from '../transfer/ddm-payloads';
import { ebcdicPage, toEbcdic } from './ebcdic';
import { canonicalEncoding, encodeText } from './encodings';
import { decodeText } from './read-text';
import { describeSource, essentialText } from './source';

const PROGRAM = [
  '* Prices a shipment for the customer',
  'DEFINE DATA',
  'LOCAL',
  '1 #RATE (P7.2)',
  'END-DEFINE',
  "CALLNAT 'ROUTEN' #RATE",
  "FETCH 'MENU'",
  'END',
];
const DDM = [
  'DB: 012 FILE: 062  - TARIFF                           DEFAULT SEQUENCE:',
  '',
  'T L DB Name                              F Leng  S D Remark',
  '- - -- --------------------------------- - ----  - - ------------------------',
  '  1 AA FROM-PORT                         A    5  N D',
  'M 1 AD RATE-PER-TON                      P  7.2  N',
];
const MESSAGES = ['DEV', '0001', '0002', '0001E No such port.', '#Ask the harbour.', '0002E Größe fehlt.'];

const ended = (lines, end = '\n') => lines.map((line) => line + end).join('');
const records = (lines, length, pad = ' ') => lines.map((line) => line.padEnd(length, pad)).join('');
const sequence = (index) => String((index + 1) * 100).padStart(8, '0');
const sequenced = (lines) => lines.map((line, index) => line.padEnd(72) + sequence(index));
const numbered = (lines) =>
  lines.map((line, index) => `${String((index + 1) * 10).padStart(4, '0')} ${line}`);
const latin1 = (text) => Buffer.from(text, 'latin1');
const described = (bytes) =>
  Buffer.concat([Buffer.from([(bytes.length + 4) >> 8, bytes.length + 4, 0, 0]), bytes]);
const ebcdicRecords = (lines) => Buffer.concat(lines.map((line) => described(encodeText(line, 'ibm037'))));

const read = (files, options = {}) => readImport(bundleOf(files), { fileName: 'upload', ...options });
const linesOf = ({ bytes, encoding }) =>
  sourceLines(decodeText(bytes, encoding)).map((line) => line.trimEnd());
const notesOf = (plan) => JSON.stringify(plan.notes);

const FORMS = {
  'records of 80': (lines) => latin1(records(lines, 80)),
  'records of 94': (lines) => latin1(records(lines, 94)),
  'records of 160': (lines) => latin1(records(lines, 160)),
  'records whose last is trimmed': (lines) => latin1(`${records(lines, 80).trimEnd()}\r\n`),
  'records padded with NUL': (lines) => latin1(records(lines, 80, '\0')),
  'records in UTF-8': (lines) => Buffer.from(records(lines, 80)),
  'records that count the bytes of UTF-8': (lines) =>
    latin1(
      records(
        lines.map((line) => Buffer.from(line).toString('latin1')),
        80,
      ),
    ),
  'line ends that were converted twice': (lines) => latin1(ended(lines, '\r\r\n')),
  "EBCDIC's line ends left unconverted": (lines) => latin1(ended(lines, '\x15')),
  "Unicode's line separators": (lines) => Buffer.from(ended(lines, '\u2028')),
  'NEL line ends': (lines) => latin1(ended(lines, '\x85')),
  'NEL line ends in UTF-8': (lines) => Buffer.from(ended(lines, '\x85')),
  EBCDIC: (lines) => encodeText(ended(lines), 'ibm037'),
  'EBCDIC records': (lines) => encodeText(records(lines, 80), 'ibm037'),
  'EBCDIC records with descriptors': ebcdicRecords,
  'EBCDIC blocks with descriptors': (lines) => described(ebcdicRecords(lines)),
  'NUL padding': (lines) => latin1(ended(lines) + '\0'.repeat(61)),
  'an end mark on its last line': (lines) => latin1(`${lines.join('\r\n')}\x1A`),
  'a block filled with end marks': (lines) => latin1(ended(lines) + '\x1A'.repeat(90)),
};

describe.each(Object.entries(FORMS))('a file with %s', (_, write) => {
  it('gives the calls of a program, and keeps its bytes', async () => {
    const [{ source }] = (await read({ 'DEV/SRC/PRICEN.NSN': write(PROGRAM) })).objects;
    const text = decodeText(source.bytes, source.encoding);
    const { references, diagnostics } = await analyse(
      { name: 'PRICEN', type: 'N', text },
      async () => undefined,
    );
    expect([linesOf(source), diagnostics]).toEqual([PROGRAM, []]);
    expect(references.map(({ target }) => target)).toEqual(['ROUTEN', 'MENU']);
    expect(Buffer.from(source.bytes)).toEqual(write(PROGRAM));
  });

  it('gives the fields of a DDM, which can be renamed', async () => {
    const [{ name, source }] = (await read({ 'DEV/SRC/X.NSD': write(DDM) })).objects;
    expect([name, parseDdm(linesOf(source))]).toEqual(['TARIFF', parseDdm(DDM)]);
    const bytes = withDdmName(source.bytes, source.encoding, 'RATES');
    expect(parseDdm(linesOf({ ...source, bytes }))).toEqual({ ...parseDdm(DDM), name: 'RATES' });
  });

  it('gives messages', async () => {
    expect((await read({ 'DEV/ERR/N01APMSL.ERR': write(MESSAGES) })).messageFiles[0].messages).toEqual([
      { number: 1, short: 'No such port.', long: 'Ask the harbour.' },
      { number: 2, short: 'Größe fehlt.' },
    ]);
  });

  it('gives translations', () => {
    const { translations } = readTranslations(write(['Number;Short 2', '7;Größe fehlt', '8;Zu spät']));
    expect(translations.map(({ short }) => short)).toEqual(['Größe fehlt', 'Zu spät']);
  });
});

it('reads the same lines in any mix of encoding, line ends, numbers and padding', () => {
  const word = fc.constantFrom(
    'MOVE',
    '#A',
    'TO',
    "'Größe'",
    '(A20)',
    '1',
    '/* note',
    '*',
    'CALLNAT',
    '=',
    '0120',
  );
  const line = fc
    .tuple(fc.nat(12), fc.array(word, { maxLength: 6 }))
    .map(([indent, words]) => (' '.repeat(indent) + words.join(' ')).trimEnd());
  const framing = fc.oneof(
    fc.constantFrom('\n', '\r\n', '\r', '\x85').map((end) => (lines) => ended(lines, end)),
    fc.constantFrom(80, 94, 120, 133, 250).map((length) => (lines) => records(lines, length)),
  );
  fc.assert(
    fc.property(
      fc.array(line, { maxLength: 80, size: 'medium' }),
      fc.subarray([numbered, sequenced]),
      framing,
      fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'iso-8859-1', 'ibm273', 'ibm1047'),
      fc.constantFrom('', '\x1A', '\0\0\0', '\0'.repeat(512)),
      (body, numberings, frame, given, padding) => {
        const lines = ['DEFINE DATA LOCAL', ...body, 'END'];
        const text = frame(numberings.reduce((result, number) => number(result), lines));
        const bytes = Buffer.concat([encodeText(text, given), latin1(padding)]);
        const { encoding } = describeSource(bytes, 'P', given);
        expect(essentialText(bytes, encoding)).toBe(lines.join('\n'));
      },
    ),
    { seed: 80, numRuns: 200 },
  );
});

it.each([
  ['ibm862', 'לקוח זה חסום או מבוטל\n'],
  ['ibm866', 'НЕТ ДЕНЕГ НА СЧЕТЕ\r\n'],
  ['ibm850', 'Le client existe déjà\n'],
])('keeps the letter that %s has at the byte of NEL, in a text of one line', (encoding, text) => {
  expect(decodeText(encodeText(text, encoding), encoding)).toBe(text);
});

it('infers the same type from any form of a file, and never fails', () => {
  const statement = fc.constantFrom("CALLNAT 'A' #B", 'MOVE 1 TO #B', '* a remark', "  WRITE 'Größe' #B", '');
  const ends = fc.constantFrom(
    ['P', ['RESET #B'], ['END']],
    ['N', ['DEFINE DATA PARAMETER', '1 #B (I4)', 'END-DEFINE'], ['RESET #B', 'END']],
    ['S', ['DEFINE SUBROUTINE PRICE'], ['END-SUBROUTINE', 'END']],
    ['C', ['RESET #B', "FETCH 'MENU'"], ['RESET #B']],
  );
  const form = fc.constantFrom(...Object.values(FORMS));
  fc.assert(
    fc.property(
      ends,
      fc.array(statement),
      fc.subarray([numbered, sequenced]),
      form,
      fc.uint8Array(),
      ([type, head, tail], body, numberings, write, noise) => {
        const lines = numberings.reduce((result, number) => number(result), [...head, ...body, ...tail]);
        expect(inferredKind(write(lines))).toEqual({ kind: 'source', type });
        expect(inferredKind(noise)).toBeUndefined();
      },
    ),
    { seed: 15, numRuns: 150 },
  );
});

it('keeps the lines of records apart where every other one is blank', () => {
  const lines = [...Array(10).fill(['* note', '']).flat(), '* last', "FETCH 'MENU'", 'END', ''];
  expect(decodeText(latin1(records(lines, 80)), 'utf-8')).toBe(ended(lines));
});

it('reads or refuses any bytes, and never fails otherwise', () => {
  const byte = fc.constantFrom(0, 4, 8, 0x0a, 0x0d, 0x15, 0x1a, 0x20, 0x30, 0x40, 0x85, 0xc1, 0xfe, 0xff);
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 300, size: 'medium' }), (codes) => {
      const bytes = Buffer.from(codes);
      const text = attempt(() => essentialText(bytes, describeSource(bytes, 'P').encoding));
      expect(text instanceof FormatError || !text.includes('\0')).toBe(true);
    }),
    { seed: 80, numRuns: 200 },
  );
});

it.each([
  ["WRITE 'Wait… or not…'\nEND\n", 'windows-1252'],
  ["WRITE 'voilà, déjà'", 'ibm850'],
  ['* an ellipsis that was converted as Latin-1\x85 stays\nEND\n', 'utf-8'],
  [`WRITE 'one line with a gap${' '.repeat(70)}in it'`, 'utf-8'],
])('leaves %j as it is', (text, encoding) => {
  expect(decodeText(iconv.encode(text, encoding), encoding)).toBe(text);
});

it.each([['\0'.repeat(200)], ['MOVE 1 TO #A\n\0\0\0\0 #B\nEND\n']])('refuses %j as binary', (text) => {
  expect(() => describeSource(latin1(text), 'P')).toThrow('binary');
});

describe('EBCDIC', () => {
  it.each([
    ['cp273', 'Größe §1', 'c7996aa185407cf1'],
    ['IBM01142', 'ÆØÅ€', '7b7c5b5a'],
    ['285', '£$', '5b4a'],
    ['ibm-424', 'שלום', '69544655'],
    ['cp1025', 'Да', 'bc77'],
  ])('%s holds %s', (name, text, hex) => {
    const encoding = canonicalEncoding(name);
    expect([
      encodeText(text, encoding).toString('hex'),
      decodeText(Buffer.from(hex, 'hex'), encoding),
    ]).toEqual([hex, text]);
  });

  it('is read in the page that is given, or in that of its header, or else in 037 as a guess', () => {
    const header = ['* >Natural Source Header 000000', '* :CP IBM01141', '* <Natural Source Header'];
    const [plain, headed] = [PROGRAM, [...header, ...PROGRAM]].map((lines) =>
      encodeText(ended(lines), 'ibm273'),
    );
    expect(describeSource(headed, 'P', 'cp273')).toEqual({ encoding: 'ibm273', guessed: false });
    expect(describeSource(headed, 'P')).toEqual({ encoding: 'ibm1141', guessed: false });
    expect(describeSource(plain, 'P', 'cp1252')).toEqual({ encoding: 'ibm037', guessed: true });
  });

  it('is not forced on the files beside it', () => {
    expect(describeSource(latin1("WRITE 'Größe ändern'"), 'P', 'cp037')).toEqual({
      encoding: 'windows-1252',
      guessed: true,
    });
  });
});

describe('code page guesses', () => {
  it.each([
    ['windows-1252', "MOVE 'Preis in £' TO #NAME"],
    ['windows-1252', 'MOVE £RATE TO £SUM /* £5, £10 or £20, see §3'],
    ['windows-1253', "MOVE 'Λάθος αριθμός' TO #NAME"],
    ['windows-1251', "MOVE 'Неверный номер' TO #NAME"],
    ['windows-1250', "MOVE 'Łódź, Błędny numer' TO #NAME"],
  ])('find %s for %s', (encoding, text) => {
    expect(describeSource(iconv.encode(`${text}\n`, encoding), 'P')).toEqual({ encoding, guessed: true });
  });
});

describe('DDMs', () => {
  const fields = parseDdm(DDM).fields;
  const withTabs = (line) => line.replace(/.{8}/g, (cell) => cell.replace(/ {2,}$/, '\t'));

  it.each([
    ['tabs for blanks', DDM.map(withTabs)],
    ['a tab between columns', DDM.map((line) => line.replace(/ {2,}/g, '\t'))],
    ['one blank between columns', DDM.map((line) => line.replace(/ +/g, ' '))],
    ['an indent', DDM.map((line) => `   ${line}`)],
    ['lower case', DDM.map((line) => line.toLowerCase())],
    [
      "the editor's layout",
      [
        'DDM DBID 12     DDM FNR 62    VSAM Name                Default Sequence',
        'T L  DB Name                             F  Leng  S D Remark',
        '- -  -- -------------------------------- - -----  - - ------',
        '  1  AA FROM-PORT                        A     5  N D',
        'M 1  AD RATE-PER-TON                     P   7,2  N',
      ],
    ],
  ])('with %s are read and unloaded', async (_, lines) => {
    const plan = await read({ 'DEV/SRC/TARIFF.NSD': ended(lines) });
    expect([plan.objects[0].name, plan.notes]).toEqual(['TARIFF', []]);
    expect(parseDdm(lines)).toMatchObject({ dbid: 12, fnr: 62, fields });
    expect(ddmPayloads(lines)).toEqual(ddmPayloads(DDM));
  });
});

describe('a source header', () => {
  const lines = [
    '* >Natural Source Header 000000',
    '* :NatName CUSTLST',
    '* :Mode R',
    '* <Natural Source Header',
  ];

  it.each([
    ['in upper case', ended(lines).toUpperCase()],
    ['in lower case', ended(lines).toLowerCase()],
    ['with no-break spaces', ended(lines).replaceAll(' ', '\u00A0')],
    ['with empty lines', ended(lines, '\n\n')],
  ])('is read %s', async (_, header) => {
    expect((await read({ 'DEV/SRC/CustomerListing.NSN': `${header}END\n` })).objects).toMatchObject([
      { name: 'CUSTLST', mode: 'R' },
    ]);
  });

  it('is no part of the code in upper case either', () => {
    expect(essentialText(latin1(`${ended(lines).toUpperCase()}END\n`), 'utf-8')).toBe('END');
  });
});

describe('the report', () => {
  it.each([
    ['X.NSD', ended(DDM.slice(0, 4)), 'no field was found in the DDM'],
    ['X.NSP', '* only\n/* comments\n', 'the source holds only comments'],
    ['X.NSL', 'DEFINE DATA LOCAL\n* 1 #OLD (A1)\nEND-DEFINE\n', 'no field was found in the data area'],
    ['X.NSC', ' \r\n\x1A', 'the source is empty'],
    ['N01APMSL.ERR', 'DEV\n0001\n0001\n', 'the file holds no message'],
    ['X.NSP', latin1("\xEF\xBB\xBF* a\nWRITE 'b\xEB'\nEND"), 'line 2 holds a byte that is not valid utf-8'],
  ])('says of %s with %j that %s', async (file, content, note) => {
    expect(notesOf(await read({ [`DEV/${file}`]: content }))).toContain(note);
  });

  it('says nothing of a program whose code follows long comments', async () => {
    expect((await read({ 'DEV/SRC/X.NSP': `${'* a remark\n'.repeat(900)}END\n` })).notes).toEqual([]);
  });

  it('gives the cause for a row of translations with a stray byte, and takes the others', () => {
    const { translations } = readTranslations(latin1('\xEF\xBB\xBFNumber,Short 1\n1,To\xEB\n2,Fine\n'));
    expect(translations).toEqual([
      { line: 2, number: 1, language: 1, problem: 'line 2 holds a byte that is not valid utf-8' },
      { line: 3, number: 2, language: 1, short: 'Fine' },
    ]);
  });
});

describe('national characters', () => {
  it.each(['A§B', '£SUB', 'ÆBLE', 'KØB', 'PÅ/AF'])(
    '%s names an object, also in a file and a call',
    async (name) => {
      expect(objectNameProblem(name, 'object')).toBeUndefined();
      const text = `CALLNAT '${name.toLowerCase()}'\nEND\n`;
      const { standardPath } = objectFile({ name, type: 'N', bytes: Buffer.from(text), encoding: 'utf-8' });
      for (const path of [standardPath, standardPath.toLowerCase().normalize('NFD')])
        expect((await read({ [`DEV/${path}`]: text })).objects[0].name).toBe(name);
      const { references } = await analyse({ name: 'X', type: 'P', text }, async () => undefined);
      expect(references[0].target).toBe(name);
    },
  );

  it.each(['utf-8', 'windows-1252', 'utf-16le', 'ibm277'])(
    'pass through the title of a DDM in %s',
    (encoding) => {
      const there = withDdmName(encodeText(ended(DDM), encoding), encoding, 'PÅSKE§Ø');
      expect(parseDdm(linesOf({ bytes: there, encoding })).name).toBe('PÅSKE§Ø');
      expect(withDdmName(there, encoding, 'TARIFF')).toEqual(encodeText(ended(DDM), encoding));
    },
  );
});

describe('a work file', () => {
  const text = workFileOf('KØB', 'F', ["*S**WRITE 'Å'", '*S**END']).toString('latin1');
  const withNel = text.replaceAll('\r\n', '\x85');

  it.each([
    ['NEL line ends', latin1(withNel)],
    ['NEL line ends in UTF-8', Buffer.from(withNel)],
    ['UTF-8', Buffer.from(text)],
    ['NUL padding', latin1(`${text}\r\n${'\0'.repeat(9000)}`)],
    ['an end mark on its last record', latin1(`${text}\x1A`)],
    ['EBCDIC 277', Buffer.concat([toEbcdic(latin1(withNel), ebcdicPage('277')), latin1('\x1A')]), 'cp277'],
  ])('is read with %s', async (_, bytes, encoding = 'cp1252') => {
    const [{ name, source }] = (await readImport(bytes, { encoding, fileName: 'dev.dat' })).objects;
    expect([name, linesOf(source)]).toEqual(['KØB', ["WRITE 'Å'", 'END']]);
  });
});
