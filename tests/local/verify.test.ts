import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith, stow } from '../support/files';
import { rowsOf, xrefIn } from '../support/shop';
import { SAMPLE, useLocalServer } from '../support/stowage';

const local = useLocalServer();
const rows = async (library, command, session = {}) =>
  rowsOf(await xrefIn(local, library)(command, { session }));
const save = (library, name, type, text) =>
  local.api.put(`/v1/libraries/${library}/objects/${name}`).send({ type, text }).expect(200);

beforeAll(() => local.stowage('import', SAMPLE));

describe('the sample application', () => {
  test('has a missing program, a dead one, and five that are possibly called', async () => {
    const { findings } = await local.stowage.json('verify', 'FREIGHT');
    expect(findings.map(({ object = '-', level, message }) => `${level} ${object}: ${message}`)).toEqual([
      'error BOOK: N:CUSTOMSN is not implemented (CALLNAT)',
      'error CANCEL: error 31 has no text',
      'warning FREIGHTG: no program refers to #SESSION.#PRINTER-ID',
      'warning -: no program refers to error 40',
      'note INVOICE: no program invokes it; possibly called from P:NIGHTLY',
      'note INVPRTN: no program invokes it; possibly called from P:INVOICE',
      'note INVXMLN: no program invokes it; possibly called from P:INVOICE',
      'warning OLDRATES: no program invokes it',
      'note REPRICE: no program invokes it; possibly called from P:NIGHTLY',
      'note VOLUMES: no program invokes it; possibly called from P:NIGHTLY',
    ]);
  });

  test('lists its guesses beside the dynamic call, but neither counts nor saves them', async () => {
    expect(await rows('FREIGHT', 'PROG NIGHTLY USING PROG VIA FR')).toEqual([
      'P:NIGHTLY > ?:*DYNAMIC FR',
      'P:NIGHTLY > P:INVOICE FR possible',
      'P:NIGHTLY > P:REPRICE FR possible',
      'P:NIGHTLY > P:VOLUMES FR possible',
    ]);
    expect(await rows('FREIGHT', 'COUNT PROG NIGHTLY USING PROG VIA FR')).toEqual(['P:NIGHTLY 1 FR 1']);
    expect(await rows('FREIGHT', 'XREF PROG INVXMLN REF PROG DEPTH 2')).toEqual([
      'N:INVXMLN 1 P:INVOICE?',
      'N:INVXMLN 2 P:NIGHTLY?',
    ]);
    expect((await xrefIn(local, 'FREIGHT')('PROG INVXMLN REF PROG * SAVE')).sets).toEqual([]);
  });

  test('does not call unused what only the users of a shared library use', async () => {
    expect(await rows('COMMON', 'VERIFY ALL')).toEqual(['missing-programs ERRORTA P:MENU']);
    expect(await rows('COMMON', 'VERIFY PROGRAM REFERENCES (F)', { structure: '*NONE' })).toEqual([
      'unused-programs DATETXT unreferenced note',
    ]);
  });
});

test('timestamps tell which form is behind', async () => {
  await stow(local.api, 'STAMPS', { 'EDITED.P': 'END', 'FINE.P': 'END', 'REDONE.P': 'END' });
  await save('STAMPS', 'EDITED', 'P', 'STOP END');
  await save('STAMPS', 'DRAFT', 'P', 'END');
  await local.stowage('sysmain', 'CATALOG REDONE IN STAMPS');
  expect(await rows('STAMPS', 'VERIFY XREF-DATA')).toEqual([
    'timestamps DRAFT not cataloged',
    'timestamps EDITED source updated',
    'timestamps REDONE recataloged note',
  ]);
});

test('what was changed or deleted after cataloging is found, but not what was saved unchanged', async () => {
  const area = 'DEFINE DATA LOCAL 1 #A (A1) END-DEFINE';
  await stow(local.api, 'PARTS', {
    'ONE.C': 'IGNORE',
    'TWO.C': 'IGNORE',
    'AREA.L': area,
    'JOB.P': 'DEFINE DATA LOCAL USING AREA END-DEFINE INCLUDE ONE INCLUDE TWO END',
  });
  await save('PARTS', 'AREA', 'L', area);
  await save('PARTS', 'ONE', 'C', 'STOP');
  await local.stowage('sysmain', 'DELETE TWO IN PARTS');
  const { findings } = await xrefIn(local, 'PARTS')('VERIFY RESOURCES');
  expect(findings.map(({ message }) => message)).toEqual([
    'copycode ONE in PARTS was changed after cataloging',
    'copycode TWO in PARTS was deleted after cataloging',
  ]);
});

test('calling itself keeps no program alive, and an error number in a variable is a guess', async () => {
  await stow(local.api, 'ALONE', { 'LOOP1.N': "CALLNAT 'LOOP1' MOVE 7 TO #NR REINPUT *#NR END" });
  await local.api.post('/v1/libraries/ALONE/messages').send({ number: 7, short: 'Seven' }).expect(201);
  expect(await rows('ALONE', 'VERIFY ALL')).toEqual([
    'unused-errors 7 note',
    'unused-programs LOOP1 unreferenced',
  ]);
});

describe('the gate', () => {
  test('fails on findings, passes with a baseline, and fails again only on a new one', async () => {
    const baseline = join(folderWith(), 'baseline.txt');
    await local.stowage('sysmain', 'COPY * FM FREIGHT TO GATED WITH XREF S');
    const verify = (...args) => local.stowage('verify', 'GATED', ...args);
    expect(await verify()).toMatchObject({ code: 4 });
    expect(await verify('--baseline', baseline)).toMatchObject({
      code: 12,
      stderr: expect.stringContaining('--update-baseline'),
    });
    expect(await verify('--baseline', baseline, '--update-baseline')).toMatchObject({ code: 0 });

    writeFileSync(
      baseline,
      Buffer.from(`\uFEFF${readFileSync(baseline, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    const { body: source } = await local.api.get('/v1/libraries/GATED/objects/BOOK/source');
    await stow(local.api, 'GATED', { 'BOOK.P': `* Every line moves down.\n${source.text}` });
    expect(await verify('--baseline', baseline)).toMatchObject({ code: 0 });

    await stow(local.api, 'GATED', { 'OLDRATES.P': "CALLNAT 'CUSTOMSN' END" });
    const { code, stdout } = await verify('--baseline', baseline, '--json');
    expect([code, JSON.parse(stdout).findings]).toMatchObject([
      4,
      [{ object: 'OLDRATES', subject: 'N:CUSTOMSN' }],
    ]);
  });

  test('writes SARIF that points at the file and line', async () => {
    const { code, stdout } = await local.stowage(
      'verify',
      'FREIGHT',
      '--checks',
      'unused-variables',
      '--sarif',
      '--source-root',
      'src/FREIGHT',
    );
    const physicalLocation = {
      artifactLocation: { uri: 'src/FREIGHT/Global%20Data%20Areas/FREIGHTG.NSG' },
      region: { startLine: 10 },
    };
    expect([code, JSON.parse(stdout)]).toMatchObject([
      4,
      {
        version: '2.1.0',
        runs: [
          {
            tool: { driver: { rules: [{ id: 'unused-variables' }] } },
            results: [{ ruleIndex: 0, level: 'warning', locations: [{ physicalLocation }] }],
          },
        ],
      },
    ]);
  });

  test.each([
    [['FRIEGHT'], /no library FRIEGHT/],
    [['FREIGHT', '--checks', 'spelling'], /query.checks.*timestamps/],
    [['FREIGHT', '--checks', 'reachability'], /needs a start program/],
    [['FREIGHT', '--start', 'NOSUCH'], /NOSUCH has no XRef data/],
  ])('does not pass %j', async (args, message) => {
    expect(await local.stowage('verify', ...args)).toMatchObject({
      code: 12,
      stderr: expect.stringMatching(message),
    });
  });
});

test('among hundreds of programs, callers are found in their own library and not among its namesakes', async () => {
  const numbers = Array.from({ length: 120 }, (_, number) => number);
  const library = (name, isCalled) =>
    numbers.flatMap((number) => [
      [`${name}/SRC/SUB${number}.NSN`, "CALLNAT 'BASE'\nEND\n"],
      [`${name}/SRC/PROG${number}.NSP`, `${isCalled(number) ? `CALLNAT 'SUB${number}'` : 'IGNORE'}\nEND\n`],
    ]);
  const files = [...library('MANY', (number) => number !== 7), ...library('TWIN', () => true)];
  await local.stowage('import', folderWith(Object.fromEntries(files)));

  const get = async (path) => (await local.api.get(`/v1/libraries/MANY/${path}`).expect(200)).body;
  expect((await get('findings?checks=unused-programs&type=N')).items).toMatchObject([{ object: 'SUB7' }]);
  await stow(local.api, 'MANY', { 'BASE.N': 'END\n' });
  const { dependants } = await get('impact?name=BASE');
  expect(dependants.map(({ library, name }) => `${library}/${name}`).sort()).toEqual(
    numbers
      .flatMap((number) => [`MANY/SUB${number}`, ...(number === 7 ? [] : [`MANY/PROG${number}`])])
      .sort(),
  );
});
