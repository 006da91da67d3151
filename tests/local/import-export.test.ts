import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { query } from '../support/database';
import { filesIn, folderWith } from '../support/files';
import { useLocalServer } from '../support/stowage';
import { upTo } from '../support/test-store';

const local = useLocalServer();

const targetsIn = async (library) =>
  (await local.stowage.json('refs', library)).map(
    ({ object, target, line }) => `${object}>${target}:${line}`,
  );
const textOf = async (library, name) =>
  (await local.api.get(`/v1/libraries/${library}/objects/${name}/source`)).body.text;
const eventCount = async (like) =>
  (await query(local.databaseUrl, `SELECT FROM objects.event WHERE subject LIKE '${like}'`)).length;

async function exported(library) {
  const folder = folderWith();
  expect((await local.stowage('export', library, folder)).code).toBe(0);
  return filesIn(join(folder, 'Natural-Libraries', library));
}

const RUSSIAN =
  "* Проверка остатков на складе\nWRITE 'Заказ не найден, повторите запрос'\nCALLNAT 'STOCK'\nEND\n";

describe('a library folder', () => {
  const library = (name) => ({
    'SRC/NUMBERED.NSP': "0010* first\r\n0020CALLNAT 'STOCK'\r\n0030END\r\n",
    'SRC/lower.nsn': "\uFEFFcallnat 'stock'\rend\r",
    'SRC/WIDE.NSP': Buffer.from("\uFEFFCALLNAT 'STOCK'\nEND\n", 'utf16le'),
    'SRC/LEGACY.NSP': iconv.encode(RUSSIAN, 'windows-1251'),
    'RES/Logo.png': Buffer.from([0x89, 0, 255, 13, 10]),
    'ERR/N01APMSL.ERR': `${name}\r\n0001\r\n0009\r\n0007E Stock :1: is low\r\n`,
  });
  const inFolder = (name, files) =>
    Object.fromEntries(Object.entries(files).map(([path, bytes]) => [`${name}/${path}`, bytes]));

  test('in mixed encodings gives one result, names its guess, and exports byte for byte', async () => {
    const folder = folderWith(inFolder('MIXED', library('MIXED')));
    const { code, stdout } = await local.stowage('import', folder);

    expect(code).toBe(0);
    expect(stdout).toContain('4 objects: 4 imported\n1 resource: 1 imported\n1 message: 1 imported');
    expect(stdout).toContain('Guessed windows-1251 for 1 file');
    expect(await targetsIn('MIXED')).toEqual([
      'LEGACY>STOCK:3',
      'LOWER>STOCK:1',
      'NUMBERED>STOCK:2',
      'WIDE>STOCK:1',
    ]);
    expect(await textOf('MIXED', 'LEGACY')).toBe(RUSSIAN);
    expect(await exported('MIXED')).toEqual(filesIn(join(folder, 'MIXED')));
  });

  test('imported again changes nothing, and says so', async () => {
    const folder = folderWith(inFolder('TWICE', library('TWICE')));
    await local.stowage('import', folder);
    const events = await eventCount('TWICE%');

    const again = await local.stowage('import', folder);
    expect(again).toMatchObject({ code: 0, stdout: expect.stringContaining('4 objects: 4 unchanged') });
    expect(again.stdout).toContain('Nothing changed.');
    expect(await eventCount('TWICE%')).toBe(events);
  });

  test('overwrites what differs only with --replace', async () => {
    const folder = folderWith(inFolder('CHANGED', library('CHANGED')));
    await local.stowage('import', folder);
    writeFileSync(join(folder, 'CHANGED/SRC/WIDE.NSP'), "FETCH 'OTHER'\nEND\n");
    writeFileSync(join(folder, 'CHANGED/ERR/N01APMSL.ERR'), 'CHANGED\n0001\n0009\n0007E Out of stock\n');

    const refused = await local.stowage('import', folder);
    expect(refused.code).toBe(4);
    expect(refused.stdout).toMatch(/Rejected +object WIDE in CHANGED .*Not Replaced/);
    expect(await targetsIn('CHANGED')).toContain('WIDE>STOCK:1');

    expect((await local.stowage('import', folder, '--replace')).code).toBe(0);
    expect(await targetsIn('CHANGED')).toContain('WIDE>OTHER:1');
    expect(await local.stowage.json('messages', 'CHANGED')).toMatchObject([{ short: 'Out of stock' }]);
    expect(await exported('CHANGED')).toEqual(filesIn(join(folder, 'CHANGED')));
  });

  test('keeps compiled files, with or without their source', async () => {
    const folder = folderWith({
      'GP1/SRC/BOTH.NSP': 'END\n',
      'GP1/GP/BOTH.NGP': '\0\x01',
      'GP1/GP/ONLY.NGN': '\0\x02',
    });
    await local.stowage('import', folder);
    await local.stowage('sysmain', 'CATALOG BOTH IN GP1');

    expect(await local.stowage.json('list', 'GP1')).toMatchObject([
      { name: 'BOTH', cataloged: { compiled: { size: 2 }, hasXref: true } },
      { name: 'ONLY', saved: null, cataloged: { source: null, compiled: { size: 2 }, hasXref: false } },
    ]);
    expect(await local.stowage('export', 'GP1', folderWith())).toMatchObject({
      code: 4,
      stdout: expect.stringContaining('ONLY: it has no source'),
    });
  });
});

describe('importing', () => {
  test('a wrong code page is corrected with --encoding and --replace', async () => {
    const file = join(folderWith({ 'LEGACY.NSP': iconv.encode(RUSSIAN, 'koi8-r') }), 'LEGACY.NSP');
    await local.stowage('import', file, '--library', 'pages', '--encoding', 'cp1252');
    expect((await local.stowage('import', file, '--library', 'PAGES', '--encoding', 'koi8-r')).code).toBe(8);
    await local.stowage('import', file, '--library', 'PAGES', '--encoding', 'koi8-r', '--replace');
    expect(await textOf('PAGES', 'LEGACY')).toBe(RUSSIAN);
  });

  test('stows only when everything is stored, across batches and libraries', async () => {
    const programs = upTo(1100).map((n) => [
      `Natural-Libraries/BULK/P${n}.NSP`,
      `* ${n}\nINCLUDE ZLAST\nEND\n`,
    ]);
    const folder = folderWith({
      ...Object.fromEntries(programs),
      'Natural-Libraries/SYSTEM/ZLAST.NSC': "CALLNAT 'DEEP'\n",
    });
    expect((await local.stowage.json('import', folder)).totals.objects.imported).toBe(1101);
    expect((await targetsIn('BULK')).filter((row) => row.endsWith('>DEEP:2'))).toHaveLength(1100);

    expect(
      (await local.stowage.json('sysmain', 'RENAME P* AS Q* IN BULK WITH XREF Y')).totals.processed,
    ).toBe(1100);
    expect((await targetsIn('BULK')).filter((row) => row.startsWith('Q'))).toHaveLength(2200);
  });

  test('lists every file that it leaves out, with the cause', async () => {
    const outside = folderWith({ 'SECRET.NSP': 'END\n' });
    const folder = folderWith({
      'GOOD.NSP': 'END\n',
      'README.md': 'text',
      'BAD NAME.NSP': 'END\n',
      'HUGE.NSP': '',
      '.git/HEAD': 'ref',
    });
    truncateSync(join(folder, 'HUGE.NSP'), 17 * 2 ** 20);
    symlinkSync(join(outside, 'SECRET.NSP'), join(folder, 'LINK.NSP'));
    symlinkSync(outside, join(folder, 'linked'));
    execFileSync('mkfifo', [join(folder, 'PIPE.NSP')]);

    const { rows, result } = await local.stowage.json('import', folder, '--library', 'LEFT');
    expect(Object.fromEntries(rows.map(({ path, status }) => [path.split('/').at(-1), status]))).toEqual({
      'GOOD.NSP': 'imported',
      'README.md': 'skipped',
      '.git': 'skipped',
      'LINK.NSP': 'skipped',
      linked: 'skipped',
      'PIPE.NSP': 'skipped',
      'BAD NAME.NSP': 'rejected',
      'HUGE.NSP': 'rejected',
    });
    expect(rows.filter(({ cause }) => !cause)).toHaveLength(1);
    expect(result.exitCode).toBe(4);
  });

  const workFile = [
    '*H**ANAT6307202401021030000WNT-X86',
    `${'*C**'.padEnd(36)}${'SHIPPED'.padEnd(8)}${'HELLO'.padEnd(32)}F S`,
    `*D01NAT6307F ${'SHIPPED'.padEnd(8)}${'HELLO'.padEnd(32)}${'ANNA'.padEnd(8)}${'ANNA'.padEnd(16)}S`,
    `${'*D02'.padEnd(16)}2024010209000002024010209000000000000022`,
    '*D03WNT-X86',
    '*D04',
    "*S**CALLNAT 'WORLD'",
    '*S**END',
    '*E',
  ];

  test('a work file loads whole or not at all', async () => {
    const folder = folderWith({
      'cut.dat': workFile.slice(0, -2).join('\r\n'),
      'whole.dat': workFile.join('\r\n'),
    });
    expect(await local.stowage('import', join(folder, 'cut.dat'))).toMatchObject({
      code: 12,
      stderr: expect.stringMatching(/Nothing was imported.*record 7/),
    });
    expect(await eventCount('SHIPPED%')).toBe(0);

    await local.stowage('import', join(folder, 'whole.dat'));
    expect(await local.stowage.json('list', 'SHIPPED')).toMatchObject([
      {
        name: 'HELLO',
        type: 'P',
        saved: { user: 'ANNA', at: expect.stringMatching(/^2024-01-02T09:00:00/) },
      },
    ]);
    expect(await targetsIn('SHIPPED')).toEqual(['HELLO>WORLD:1']);
  });

  test('over REST, a retried upload is one job', async () => {
    const upload = () =>
      local.api
        .post('/v1/imports?fileName=ONE.NSP&library=REST')
        .set('idempotency-key', 'upload')
        .type('json')
        .send('END\n')
        .expect(202);
    const { id } = (await upload()).body;
    expect((await upload()).body.id).toBe(id);
    expect((await local.api.get(`/v1/imports/${id}?waitMs=30000`)).body.status).toBe('completed');
    expect(await textOf('REST', 'ONE')).toBe('END\n');
  });

  test('bad input is refused with its cause', async () => {
    const folder = folderWith({ 'A.NSP': 'END\n', 'vast.zip': '', 'nothing/README.md': 'text' });
    truncateSync(join(folder, 'vast.zip'), 4 * 2 ** 30 + 1);
    const refusal = (cause) => ({ code: 12, stderr: expect.stringContaining(cause) });

    expect(await local.stowage('import', join(folder, 'absent'))).toMatchObject(
      refusal('absent does not exist'),
    );
    expect(await local.stowage('import', join(folder, 'vast.zip'))).toMatchObject(refusal('4 GiB'));
    expect(await local.stowage('import', folder, '--encoding', 'klingon')).toMatchObject(
      refusal('unknown encoding "klingon"'),
    );
    expect(await local.stowage('import', folder, '--library', 'FAR-TOO-LONG')).toMatchObject(
      refusal('1 to 8 characters'),
    );
    expect(await local.stowage('import', join(folder, 'nothing'))).toMatchObject({
      code: 8,
      stdout: expect.stringContaining('4867:'),
    });
  });
});

describe('exporting', () => {
  test('gives a renamed object its new name, and a name with a slash no folder', async () => {
    await local.stowage(
      'import',
      folderWith({ 'NAMES/SRC/OLD.NSP': 'END\n', 'NAMES/SRC/TWO.NSP': '* 2\nEND\n' }),
    );
    await local.stowage.withInput('RENAME OLD AS NEW\nRENAME TWO AS A/B\n', 'sysmain', '-l', 'NAMES');
    const folder = folderWith();
    await local.stowage('export', 'NAMES', folder);

    await local.stowage('import', folder, '--library', 'NAMES2');
    expect((await local.stowage.json('list', 'NAMES2')).map(({ name }) => name)).toEqual(['A/B', 'NEW']);
  });

  test('overwrites a different file only with --replace, and follows no link', async () => {
    await local.stowage('import', folderWith({ 'OUT/SRC/A.NSP': 'END\n', 'OUT/SRC/B.NSP': 'END\n' }));
    const folder = folderWith({ 'Natural-Libraries/OUT/SRC/B.NSP': '* my only copy\n' });

    expect(await local.stowage('export', 'OUT', folder)).toMatchObject({
      code: 12,
      stderr: expect.stringContaining('B.NSP exists and differs'),
    });
    expect(existsSync(join(folder, '.natural'))).toBe(false);
    await local.stowage('export', 'OUT', folder, '--replace');
    expect(readFileSync(join(folder, 'Natural-Libraries/OUT/SRC/B.NSP'), 'utf8')).toBe('END\n');

    const [linked, elsewhere] = [folderWith(), folderWith()];
    mkdirSync(join(linked, 'Natural-Libraries'));
    symlinkSync(elsewhere, join(linked, 'Natural-Libraries/OUT'));
    expect((await local.stowage('export', 'OUT', linked, '--replace')).stderr).toContain('is a link');
    expect(filesIn(elsewhere)).toEqual({});
  });
});
