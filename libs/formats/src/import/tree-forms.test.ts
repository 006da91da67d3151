import { describe, expect, it } from 'vitest';
import { planExport } from '../export/plan-export';
import { bundleOf } from '../testing/uploads';
import { readImport, readTree } from './read-import';

const read = (files) => readImport(bundleOf(files), { fileName: 'upload' });
const namesOf = ({ objects }) =>
  objects.map(({ library, name, type }) => `${library}/${name}.${type}`).sort();
const header = (name) => `* >Natural Source Header 000000\n* :NatName ${name}\n* <Natural Source Header\n`;
const data = (clause) => `DEFINE DATA ${clause}\n1 #A (A8)\nEND-DEFINE\n`;
const PROGRAM = `${data('LOCAL')}WRITE #A\nEND\n`;

describe('a project', () => {
  it('may list the folders of a library one by one', async () => {
    const plan = await read({
      'p/.paths':
        ['SRC', 'GP', 'RES'].map((folder) => `/RLIB/${folder}=RLIB\n`).join('') + '/own/Resources=OTHER',
      'p/Natural-Libraries/RLIB/SRC/A.NSP': 'END',
      'p/Natural-Libraries/RLIB/GP/A.NGP': 'compiled',
      'p/Natural-Libraries/RLIB/RES/DATA.CSV': 'a;b',
      'p/own/Resources/x/logo.png': 'png',
    });
    expect(namesOf(plan)).toEqual(['OTHER/x/logo.png.9', 'RLIB/A.P', 'RLIB/DATA.CSV.9']);
    expect(plan.objects.find(({ name }) => name === 'A').compiled.file).toBe('GP/A.NGP');
  });

  it('keeps the libraries that it uses in its include folder', async () => {
    const plan = await read({
      'p/.natural': '<NaturalProperties/>',
      'p/Natural-Libraries/APP/A.NSP': 'END',
      'p/include/SYSTEM/USR1X.NSN': 'END',
      'p/include/SYSRPC/more/USR2X.NSN': 'END',
    });
    expect(namesOf(plan)).toEqual(['APP/A.P', 'SYSRPC/USR2X.N', 'SYSTEM/USR1X.N']);
  });
});

it('lets the header name an object whose file name cannot be its name', async () => {
  const plan = await read({
    'DEV/CustomerListing.NSN': `${header('CUSTLST')}END`,
    'DEV/print order.NSP': `${header('PRTORD')}END`,
    'DEV/VERYLONGNAME.NSP': 'END',
  });
  expect(namesOf(plan)).toEqual(['DEV/CUSTLST.N', 'DEV/PRTORD.P', 'DEV/VERYLONGNAME.P']);
});

describe('a file without a Natural extension', () => {
  it.each([
    ['P', PROGRAM],
    ['P', "0010 WRITE 'HELLO'\r\n0020 END\r\n"],
    ['P', 'RESET #N (N3)\nFOR #N 1 5\n  DISPLAY #N\nLOOP\nEND\n\n  its output:\n  one two'],
    ['N', `* Checks a port\n${data('PARAMETER')}#A := 'X'\nEND`],
    ['S', `${data('PARAMETER')}DEFINE SUBROUTINE CHECK\nRESET #A\nEND-SUBROUTINE\nEND`],
    ['P', `${data('LOCAL')}DEFINE SUBROUTINE CHECK\nRESET #A\nEND-SUBROUTINE\nPERFORM CHECK\nEND`],
    ['L', data('LOCAL')],
    ['A', data('PARAMETER')],
    ['G', data('GLOBAL')],
    ['L', '**DF          0000A  22 1PORT-CODE'],
    ['C', "IF #RC NE 0\n  CALLNAT 'LOGERR' #RC\nEND-IF"],
    ['7', 'DEFINE FUNCTION F#ONE\nRETURNS (I4)\nF#ONE := 1\nEND-FUNCTION\nEND'],
    ['M', "* MAP2: PROTOTYPE\nINPUT 'Port'\nEND"],
    ['V', `DB: 012 FILE: 061  - X\n  1 AA ${'PORT'.padEnd(34)}A    8`],
    ['T', `${header('X')}Some words`],
  ])('is of type %s if it holds %j', async (type, text) => {
    for (const name of ['X', 'X.txt']) {
      const plan = await read({ [`all/DEV/SRC/${name}`]: text });
      expect(namesOf(plan)).toEqual([`DEV/X.${type}`]);
      expect(plan.notes).toMatchObject([{ note: expect.stringContaining('inferred from its content') }]);
    }
  });

  it.each([
    '',
    'Read this first.\nIf it fails, write to us.\nEnd',
    `To try it, run:\n${PROGRAM}`,
    '* add the map\n* write the test',
    '//NIGHT JOB (1)\n//RUN EXEC NATBATCH\n//CMSYNIN DD *\nLOGON DEV\nFIN',
    'LOGON DEV\nCATALL *\nFIN',
    '#!/bin/sh\nif true\nthen read x\nfi',
    'set -e\nif [ -f x ]; then\n  read name #ask\nfi',
    "       IDENTIFICATION DIVISION.\n       PROCEDURE DIVISION.\n           DISPLAY 'HI'.",
    '           MOVE A TO B\n           IF A = B\n              PERFORM C\n           END-IF',
    'SELECT * FROM PORTS;\nDELETE FROM PORTS;\nEND',
    'FOR I = 1 TO 5\nPRINT "HI"\nNEXT I\nEND',
    "/* REXX */\nDO I = 1 TO 5\nSAY 'HI'\nEND",
    ' DEFINE CLUSTER (NAME(A.B) -\n   INDEXED)',
  ])('is skipped if it holds %j', async (text) => {
    expect(await read({ 'DEV/SRC/X': text })).toMatchObject({
      objects: [],
      leftOut: [{ status: 'skipped' }],
    });
  });

  it('has the type that stands before .txt', async () => {
    const plan = await read({ 'DEV/HELP.NSH.txt': PROGRAM });
    expect([namesOf(plan), plan.notes.at(-1).note]).toEqual([
      ['DEV/HELP.H'],
      'its type is inferred from its name: helproutine',
    ]);
  });

  it('yields to a file that has one, and never fails the import by its name', async () => {
    const plan = await read({ 'DEV/A.txt': PROGRAM, 'DEV/b/A.NSP': 'END', 'DEV/my first try.txt': PROGRAM });
    expect(plan).toMatchObject({
      objects: [{ path: 'DEV/b/A.NSP' }],
      leftOut: [{ status: 'skipped' }, { status: 'skipped' }],
    });
  });

  it('is exported to its path for as long as it reads back from there', async () => {
    const object = (name, type, file, text) => ({
      name,
      type,
      file,
      bytes: Buffer.from(text),
      encoding: 'utf-8',
    });
    const objects = [
      object('A', 'P', 'A.txt', PROGRAM),
      object('B', 'N', 'B.NSN.txt', 'END'),
      object('C', 'P', 'C', data('LOCAL')),
      object('CUSTLST', 'N', 'CustomerListing.NSN', `${header('CUSTLST')}END`),
      object('CUSTOMERLIST', 'N', 'CustomerList.NSN', `${header('CUSTLST')}END`),
    ];
    const files = planExport({ name: 'DEV', steplibs: [], objects, messageFiles: [] });
    const plan = await readTree({ name: 'out', files }, {});
    expect(namesOf(plan)).toEqual(['DEV/A.P', 'DEV/B.N', 'DEV/C.P', 'DEV/CUSTLST.N', 'DEV/CUSTOMERLIST.N']);
    expect(plan.objects.map(({ source }) => source.file).slice(0, 4)).toEqual([
      'A.txt',
      'B.NSN.txt',
      'CustomerListing.NSN',
      'Programs/C.NSP',
    ]);
  });
});

it('says which object or language a file stands for that could not be taken', async () => {
  const { leftOut } = await readTree(
    {
      name: 'all',
      files: [
        { path: 'all/DEV/SRC/LOCKED.NSP', unreadable: 'cannot be read (EACCES)' },
        { path: 'all/TEST/SRC/NOISE.NSP', bytes: Buffer.from([1, 2, 0, 3, 4, 5, 6]) },
        { path: 'all/TEST/ERR/N02APMSL.ERR', bytes: Buffer.from('no message here') },
      ],
    },
    {},
  );
  expect(leftOut).toMatchObject([
    { library: 'DEV', name: 'LOCKED' },
    { library: 'TEST', language: 2 },
    { library: 'TEST', name: 'NOISE' },
  ]);
});

it('knows that loose files are not their whole library', async () => {
  expect((await read({ 'A.NSP': 'END', 'B.NSP': 'END' })).isWhole).toBe(false);
  expect((await read({ 'DEV/A.NSP': 'END' })).isWhole).toBe(true);
});
