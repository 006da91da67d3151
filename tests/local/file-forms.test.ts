import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { tarMember, tarOf, workFileOf } from '../../libs/formats/src/testing/uploads';
import { filesIn, folderWith, lastingFolderWith } from '../support/files';
import { ROOT, SAMPLE, useLocalServer } from '../support/stowage';

const local = useLocalServer();

const shop = (path) => join(ROOT, 'tests/local/shop-files', path);
const targetsIn = async (library, ...options) =>
  (await local.stowage.json('refs', library, ...options)).map(({ target }) => target);
const namesIn = async (library) =>
  (await local.api.get('/v1/objects').query({ library })).body.items.map(
    ({ name, type }) => `${name}.${type}`,
  );
const textOf = async (library, name) =>
  (await local.api.get(`/v1/libraries/${library}/objects/${name}/source`)).body.text;

describe('sources and DDMs', () => {
  const FOLDERS = {
    FIXED: 'records-of-80',
    NEL: 'nel-line-ends',
    EBCDIC: 'ebcdic',
    PADDED: 'nul-padding',
    DDM94: 'ddm-records-of-94',
    DDMTABS: 'ddm-with-tabs',
    EDITOR: 'ddm-editor-layout',
    CARDS: 'sequence-numbers',
    LISTING: 'listing-with-unnumbered-line',
    NATNAME: 'natname-header',
    GREEK: 'code-page-guess/cp1253',
  };
  const FIELDS = ['FROM-PORT', 'TO-PORT', 'VIA-PORT', 'RATE-PER-TON', 'VALID-UNTIL'];
  const reader = `READ TARIFF\n${FIELDS.map((field) => `DISPLAY ${field}\n`).join('')}END\n`;
  const folder = lastingFolderWith({
    ...Object.fromEntries(
      Object.entries(FOLDERS).flatMap(([library, path]) =>
        Object.entries(filesIn(shop(path))).map(([file, bytes]) => [`${library}/SRC/${file}`, bytes]),
      ),
    ),
    'DDM94/SRC/P.NSP': reader,
    'DDMTABS/SRC/P.NSP': reader,
  });
  beforeAll(async () => expect((await local.stowage('import', folder)).code).toBe(0));

  test.each([
    ['FIXED', 'call', ['ROUTEN', 'MENU']],
    ['NEL', 'call', ['ROUTEN', 'MENU']],
    ['EBCDIC', 'call', ['ROUTEN', 'MENU']],
    ['PADDED', 'call', ['ROUTEN', 'MENU']],
    ['LISTING', 'call', ['NEWSUB']],
    ['CARDS', 'call,data-area', ['FREIGHTG', 'SHIPL', 'DATE-AS-TEXT', 'TRACKM']],
    ['DDM94', 'field', FIELDS],
    ['DDMTABS', 'field', FIELDS],
    ['EDITOR', 'field', ['HARBOUR-ID', 'HNAME']],
  ])('of %s give their references of the kind %s', async (library, kind, targets) => {
    expect([...new Set(await targetsIn(library, '--kind', kind))]).toEqual(targets);
  });

  test('take the name in their header, where their file has none that is valid', async () => {
    expect(await namesIn('NATNAME')).toEqual(['CUSTLST.N', 'P.P']);
  });

  test('keep their text where the code page is guessed', async () => {
    await local.stowage('import', shop('code-page-guess/latin1one'), '--library', 'POUND');
    expect(await textOf('POUND', 'PRICEN')).toContain('Preis in £');
    expect(await textOf('GREEK', 'PRICEN')).toContain('Λάθος αριθμός');
  });

  test('are unchanged by other line ends and by line numbers', async () => {
    const imported = (form) => local.stowage('import', shop(`autocrlf-reimport/${form}`), '--library', 'CRT');
    await imported('lf');
    for (const form of ['crlf', 'num'])
      expect(await imported(form)).toMatchObject({ code: 0, stdout: expect.stringContaining('1 unchanged') });
  });

  test('keep national characters in their names through an unload', async () => {
    const names = ['A§B', 'KØB', '£SUB', 'ÆBLE'];
    const files = folderWith(Object.fromEntries(names.map((name) => [`DANISH/SRC/${name}.NSN`, 'END\n'])));
    const unload = join(folderWith(), 'danish.txt');
    await local.stowage('import', files);
    await local.stowage('sysobjh', `UNLOAD * LIB DANISH OBJTYPE N WHERE TRANSFER WORK '${unload}'`);
    expect((await local.stowage('import', unload, '--library', 'DANISH2')).code).toBe(0);
    expect(await namesIn('DANISH2')).toEqual(names.map((name) => `${name}.N`));
  });
});

test('a project has resources in a RES folder of its .paths, and libraries in its include folder', async () => {
  const { rows } = await local.stowage.json('import', shop('res-folder-in-paths'), shop('include-folder'));
  expect(
    rows.flatMap(({ kind, library, name }) => (name ? `${kind} ${library}/${name}` : [])).sort(),
  ).toEqual([
    'object APP/A',
    'object RLIB/A',
    'object SYSRPC/USR2X',
    'object SYSTEM/USR1X',
    'resource RLIB/DATA.CSV',
  ]);
});

test.each([
  ['a tar', (bytes) => bytes, 'plain.tar', 'PLAIN'],
  ['a gzipped tar', gzipSync, 'packed.tar.gz', 'PACKED'],
])('%s is read, with the types that are inferred and what yields nothing', async (_, pack, name, library) => {
  const program = readFileSync(shop('ebcdic/PRICEN.NSN'));
  const files = Object.entries({
    'A.NSN.txt': program,
    'B.txt': program,
    C: 'DEFINE DATA PARAMETER\n1 #A (A1)\nEND-DEFINE\n',
    'BARE.NSD': 'DB: 001 FILE: 002  - BARE\n',
    README: 'These came from the host.\n',
  });
  const tar = tarOf(...files.map(([path, content]) => tarMember(`./${path}`, content)));
  const archive = join(folderWith({ [name]: pack(tar) }), name);
  const { code, stdout } = await local.stowage('import', archive);

  expect([code, await namesIn(library)]).toEqual([0, ['A.N', 'B.P', 'BARE.V', 'C.A']]);
  for (const line of [
    'A.NSN.txt: its type is inferred from its name: subprogram',
    'B.txt: its type is inferred from its content: program',
    'BARE.NSD: no field was found in the DDM',
    'README: has no Natural type',
  ])
    expect(stdout).toContain(line);
});

test('work files that are larger than a source may be are read among others, too', async () => {
  const filler = Array(200_000).fill('*Z**'.padEnd(96));
  const folder = folderWith({
    'large.txt': workFileOf('LARGE', 'F', [...filler, '*S**END']),
    'small.txt': workFileOf('SMALL', 'F', ['*S**END']),
  });
  expect((await local.stowage('import', folder, '--library', 'BOTH')).code).toBe(0);
  expect(await namesIn('BOTH')).toEqual(['LARGE.P', 'SMALL.P']);
});

test('a device is refused as what it is', async () => {
  expect(await local.stowage('import', '/dev/null')).toMatchObject({
    code: 12,
    stderr: expect.stringContaining('/dev/null is a pipe or a device'),
  });
});

describe('jobs and messages', () => {
  beforeAll(() => local.stowage('import', SAMPLE));

  test.each(['job-records-of-80/job', 'sequence-numbers/job-seq'])('%s runs to its end', async (job) => {
    expect(await local.stowage('batch', shop(job))).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/TARIFFA[^]*There is no tariff[^]*P:REPRICE/),
    });
  });

  test('a row of translations with a stray byte is rejected, and the others are taken', async () => {
    expect(await local.stowage('messages', 'import', 'STRAY', shop('csv-stray-byte/app.csv'))).toMatchObject({
      code: 4,
      stdout: expect.stringMatching(
        /0001\/1 .*rejected.*line 2 holds a byte that is not valid utf-8[^]*0040\/1 .*Added/,
      ),
    });
  });

  test('the end mark of a message file is no text', async () => {
    await local.stowage('import', shop('csv-stray-byte/err-sub'), '--library', 'MARKED');
    expect((await local.stowage('messages', 'list', 'MARKED')).stdout).toContain(
      'Kunde :1: ist unbekannt.\n',
    );
  });
});
