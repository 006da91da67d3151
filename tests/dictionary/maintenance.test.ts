import { BUILT_IN } from '@stowage/dictionary';
import { describe, expect, test } from 'vitest';
import { deskWith, INVOICE, outline } from '../support/desk';

const JOB = [
  "ADD OBJECTTYPE JB,WORD=JOB,ATTRIBUTES=('PRIORITY 1..9','CLASS A|B')",
  'ADD ASSOCIATION SY-JB,LABEL=Runs',
];
const TYPES = Object.values(BUILT_IN).filter(({ role }) => role === 'documentation');

test('there are 23 types', () => expect(TYPES).toHaveLength(23));

test.each([
  ...TYPES.map(({ word, code }) => [word, code]).filter(([, code]) => !['EL', 'RT'].includes(code)),
  ['JOB', 'JB'],
])('a %s has every standard function', async (word, code) => {
  const desk = deskWith(
    JOB,
    'ADD KEYWORD TAG',
    `ADD ${word} ONE,ABSTRACT=First,KEYWORDS=tag`,
    `COPY ${word} ONE,TWO`,
    `RENAME ${word} TWO,THREE`,
  );
  desk.run(`MODIFY ${word} THREE,ABSTRACT=Third`);
  desk.run(`EDIT ${word} DESCRIPTION THREE`, 'Text');
  desk.run(`PURGE ${word} ONE,DELETE`);
  expect(desk.all(code).filter((id) => id !== 'TAG')).toEqual(['THREE']);
  expect(await desk.text(`DISPLAY ${word} THREE`)).toMatch(
    /Third[^]*Keywords: TAG[^]*Description:\n +Text\n\*\*\* End of report/,
  );
});

describe('a refused change leaves nothing', () => {
  const desk = deskWith(
    INVOICE,
    JOB,
    'ADD SYSTEM S',
    'ADD PROGRAM P,TYPE=P,LANGUAGE=N',
    'ADD PROGRAM Q',
    'LINK SYSTEM PR S,ADD=(P,GHOST)',
    'ADD DATABASE D,TYPE=A',
  );
  test.each([
    ['ADD SYSTEM S', 'SYSTEM S already exists'],
    ['ADD SYSTEM A*', 'an ID has 1 to 32'],
    ['COPY PROGRAM P,Q', 'already exists'],
    ['RENAME PROGRAM P,GHOST', 'already exists'],
    ['MODIFY PROGRAM GHOST,TYPE=P', 'is a dummy'],
    ['MODIFY PROGRAM NONE', 'has no PROGRAM NONE'],
    ['MODIFY FILE INVOICE,FNR=13', 'only RENAME changes FNR'],
    ['MODIFY PROGRAM P,KEYWORDS=NEW', 'there is no KEYWORD NEW'],
    ['MODIFY PROGRAM P,TYPE=X', 'expected P, N'],
    ['MODIFY PROGRAM P,GUID=1', 'goes only with type K'],
    ['ADD PROGRAM F,TYPE=U,SQL-DATA=M', 'only a procedure'],
    ['ADD PROGRAM Z,TYPE=E,LANGUAGE=Z', 'needs a member'],
    ['ADD JOB J,PRIORITY=10', 'from 1 to 9'],
    ['ADD KEYWORD K,OWNERS=ME', 'allows no owner'],
    [`MODIFY SYSTEM S,ABSTRACT=(${'A,'.repeat(16)}A)`, 'at most 16 lines'],
    [`MODIFY SYSTEM S,OWNERS=(${Array.from({ length: 100 }, (_, n) => `O${n}`)})`, 'at most 99 owners'],
    [`EDIT SYSTEM DESCRIPTION S,TEXT=${'x'.repeat(251)}`, 'Line 1 of the description'],
    ['LINK SYSTEM PR S,ADD=(NEW,P)', 'P would be in the list twice'],
    ['LINK SYSTEM PR S,ADD=NEW,AT=9', 'from 1 to 3'],
    ['LINK SYSTEM PR S,ORDER=P', 'every ID'],
    ['LINK PROGRAM IE P,ADD=NEW', 'goes only with type K'],
    ['LINK ELEMENT VE TOTAL,INVOICE,SORT=ID', 'not sorted'],
    ['PURGE SYSTEM S', 'needs CONFIRM=DELETE'],
    ['PURGE PROGRAM P,SCRATCH', 'for databases, systems and users'],
    ['MODIFY VISTA-DA D,X', 'run-mode V'],
    ['EDIT PROGRAM ENTRY P,ADD=E', 'no entry points'],
    ['EDIT PROGRAM PROCEDURE P,TEXT=X', 'goes only with type R and language S'],
    ['MODIFY SYSTEM S,EXPECTED=earlier', 'changed since it was read'],
    ['ADD OBJECTTYPE FI,WORD=OTHER', 'FI already names a type'],
    ["ADD OBJECTTYPE XY,WORD=OTHER,ATTRIBUTES='ID NUMBER'", 'defines no attribute'],
    ['ADD ASSOCIATION SY-PR', 'built in'],
    ['PURGE OBJECTTYPE JB,DELETE', 'SY-JB'],
    ['ADD MODEL M,TYPE=SY,PATHS=SY>FI', 'is no link'],
  ])('command %#', (command, message) => {
    expect(desk.fails(command)).toContain(message);
    expect([desk.all('PR'), desk.children('SY S', 'PR')]).toEqual([
      ['GHOST', 'P', 'Q'],
      ['P', 'GHOST'],
    ]);
  });
});

test('a list takes objects at any place, and can be ordered, sorted and shortened', () => {
  const desk = deskWith('ADD SYSTEM S', 'ADD PROGRAM B,PARENT=S');
  const after = (parameters) => outline(desk.run(`LINK SYSTEM PR S,${parameters}`)).join();
  expect(after('ADD=D')).toBe('PR B,PR D ?');
  expect(after('ADD=C,AT=START')).toBe('PR C ?,PR B,PR D ?');
  expect(after('ADD=A,AT=2,REMOVE=D')).toBe('PR C ?,PR A ?,PR B');
  expect(after('ORDER=(B,C,A)')).toBe('PR B,PR C ?,PR A ?');
  expect(after('SORT=ID')).toBe('PR A ?,PR B,PR C ?');
  expect(desk.get('PR D').state).toBe('dummy');
});

test("a database's files sort by logical and by physical number", () => {
  const desk = deskWith(
    'ADD DATABASE D',
    'ADD FILE A,FNR=2,PARENT=D',
    'ADD FILE B,FNR=1,PARENT=D',
    "LINK DA FI D,FOR=B,WITH='PHYSICAL-FNR=9'",
  );
  expect(['LOG', 'PHY'].map((order) => outline(desk.run(`LINK DA FI D,SORT=${order}`)))).toEqual([
    ['FI B', 'FI A'],
    ['FI A', 'FI B'],
  ]);
});

test('a dummy becomes real by ADD or COPY, keeps its links, and its stamps restart', () => {
  const desk = deskWith('ADD SYSTEM S', 'LINK SY PR S,ADD=(A,B)');
  const { added } = desk.get('PR A');
  expect(desk.run('ADD PROGRAM A').notes).toEqual(['PROGRAM A was a dummy, and is now real.']);
  desk.run('COPY PROGRAM A,B');
  expect(desk.get('PR A').added > added).toBe(true);
  expect([desk.get('PR B').state, desk.get('PR B').modified, desk.children('SY S', 'PR')]).toEqual([
    undefined,
    undefined,
    ['A', 'B'],
  ]);
});

test('every kind of link follows a rename, and goes with a purge', () => {
  const desk = deskWith(
    INVOICE,
    'ADD FILE VIEW,TYPE=U,MASTER=INVOICE',
    'ADD FILERELATION R,FILE1=INVOICE,FIELD1=TOTAL',
    'ADD PROGRAM P',
    "LINK PR FI P,ADD=INVOICE,WITH='USAGE=R'",
    'ADD EXTRACT E',
    'EDIT EXTRACT OBJECTS E,ADD=(EL INVOICE TOTAL,FILE INVOICE)',
    'GENERATE COBOL INVOICE',
  );
  const { internalId } = desk.get('FI INVOICE');
  desk.run('RENAME FILE INVOICE,BILL,FNR=13');
  desk.run('RENAME ELEMENT TOTAL,BILL,SUM');
  expect(desk.get('FI BILL')).toMatchObject({
    internalId,
    attributes: { fnr: 13 },
    children: { EL: ['NUMBER', 'ISSUE-DATE', 'SUM'] },
  });
  expect(desk.get('FI VIEW').attributes.master).toBe('BILL');
  expect(desk.get('RL R').attributes).toEqual({ file1: 'BILL', field1: 'SUM' });
  expect(desk.get('PR P')).toMatchObject({
    children: { FI: ['BILL'] },
    links: { 'FI BILL': { usage: 'R' } },
  });
  expect(desk.get('ET E').entries).toEqual([
    { type: 'EL', id: 'SUM', file: 'BILL' },
    { type: 'FI', id: 'BILL' },
  ]);
  expect(desk.main.all('EXT')).toMatchObject([{ file: 'BILL' }]);

  desk.run('PURGE FILE BILL,DELETE');
  expect([
    desk.all('EL'),
    desk.all('EXT'),
    desk.get('RL R').attributes,
    desk.children('PR P', 'FI'),
    desk.get('ET E').entries,
  ]).toEqual([[], [], {}, [], undefined]);
});

test('a copy has the lists and fields of its source, and none of its parents', () => {
  const desk = deskWith(INVOICE, 'ADD DATABASE D', 'LINK DA FI D,ADD=INVOICE', 'COPY FILE INVOICE,OLD');
  expect(desk.get('EL OLD.TOTAL').attributes).toMatchObject({ format: 'P', length: 9, decimals: 2 });
  expect(desk.get('FI OLD').internalId).not.toBe(desk.get('FI INVOICE').internalId);
  expect(desk.children('DA D', 'FI')).toEqual(['INVOICE']);
});

test('SCRATCH takes what nothing else holds, cycles too', () => {
  const desk = deskWith(
    'ADD SY S',
    'ADD SY OTHER',
    ...['A', 'B', 'SHARED'].map((id) => `ADD PR ${id},PARENT=S`),
    'LINK PR PR A,ADD=B',
    'LINK PR PR B,ADD=A',
    'LINK PR FI SHARED,ADD=F',
    'LINK SY PR OTHER,ADD=SHARED',
  );
  const preview = desk.run('PURGE SYSTEM S,PREVIEW');
  expect([outline(preview), preview.changes]).toEqual([['SY S', 'PR A', 'PR B'], []]);
  desk.run('PURGE SYSTEM S,SCRATCH');
  expect([desk.all('PR'), desk.all('FI')]).toEqual([['SHARED'], ['F']]);
});

test('only RENAME moves a database to another virtual machine', () => {
  const desk = deskWith('ADD VM ONE', 'ADD VM TWO', 'ADD DATABASE D,PARENT=ONE');
  expect(desk.fails('LINK VM DA TWO,ADD=D')).toContain('belongs to ONE');
  desk.run('RENAME DATABASE D,VM=TWO,DBNR=7');
  expect([desk.children('VM ONE', 'DA'), desk.children('VM TWO', 'DA'), desk.get('DA D').attributes]).toEqual(
    [undefined, ['D'], { dbid: 7 }],
  );
});

describe('owners', () => {
  const given = () =>
    deskWith(
      'ADD USER U,OWNERS=(MINE,OURS)',
      'ADD USER V,OWNERS=OURS',
      'ADD SY S,OWNERS=(MINE,OURS)',
      'ADD PR P,OWNERS=MINE',
    );

  test('merge when one is renamed to another', () => {
    const desk = given();
    desk.run('RENAME OWNER MINE,OURS');
    expect(['SY S', 'PR P'].map((name) => desk.get(name).owners)).toEqual([['OURS'], ['OURS']]);
  });

  test('are purged, but for the last where one is forced', () => {
    const desk = given();
    desk.run('DEFAULT PROGRAM OWNER=F');
    expect(desk.run('PURGE OWNER MINE').warnings).toEqual([
      'PROGRAM P keeps MINE, as its type needs an owner.',
    ]);
    expect(desk.get('SY S').owners).toEqual(['OURS']);
    expect(desk.fails('EDIT PROGRAM OWNER P,REMOVE=MINE')).toContain('needs its owner');
  });

  test('go with the only user who has them', () => {
    const desk = given();
    desk.run('PURGE USER U,SCRATCH');
    expect([desk.get('SY S').owners, desk.get('PR P').owners]).toEqual([['OURS'], undefined]);
  });
});

test('a description starts from its skeleton, whose protected parts are checked and can be restored', () => {
  const desk = deskWith(
    'ADD PR MAP,TYPE=M',
    'ADD PR OLD',
    "DEFAULT PROGRAM TEXT='{Purpose:}',DESCRIPTION=F",
    "DEFAULT PROGRAM SUBTYPE=M,TEXT='{Screen:} say more'",
  );
  expect(['MAP', 'OLD'].map((id) => desk.run(`EDIT PROGRAM DESCRIPTION ${id}`).text)).toEqual([
    '{Screen:} say more',
    '{Purpose:}',
  ]);
  expect(desk.fails('ADD PROGRAM NEW')).toContain('needs its description');
  expect(desk.run('MODIFY PROGRAM OLD,TYPE=P').changes).toHaveLength(1);
  expect(desk.run('EDIT PROGRAM DESCRIPTION MAP', 'Mine').warnings).toEqual([
    expect.stringContaining('lacks {Screen:}'),
  ]);
  expect(outline(desk.run('SPECIAL CONSISTENCY D,Y'))).toEqual(['PR MAP Repaired', 'PR OLD Repaired']);
  expect(desk.get('PR MAP').description).toBe('Mine\n{Screen:}');
});

test('a site can force capitals, and record users', () => {
  const desk = deskWith(
    'ADD SY BEFORE,ABSTRACT=Mixed',
    'DEFAULT GENERAL UPPER-CASE=Y,STORE-USER=Y',
    'ADD SY AFTER,ABSTRACT=Mixed,DESCRIPTION=Case',
  );
  expect(desk.main.all('SY').map(({ abstract, description, user }) => [abstract, description, user])).toEqual(
    [
      [['MIXED'], 'CASE', 'ANNA'],
      [['Mixed'], '', undefined],
    ],
  );
});

test('a required attribute is not asked of dummies, nor of objects from before', () => {
  const desk = deskWith(
    JOB,
    'ADD JOB OLD',
    "MODIFY OBJECTTYPE JB,ATTRIBUTES=('CLASS A|B REQUIRED')",
    'ADD SY S',
    'LINK SYSTEM JOB S,ADD=(OLD,LATER)',
    'MODIFY JOB OLD,ABSTRACT=Fine',
  );
  expect(desk.all('JB')).toEqual(['LATER', 'OLD']);
  expect(desk.fails('ADD JOB NEW')).toContain('CLASS is required');
  expect(desk.fails('PURGE ASSOCIATION SY-JB,DELETE')).toContain('still in use');
});

test('a text is selected from elsewhere in the dictionary, whole or by lines, to any place', () => {
  const desk = deskWith(
    'ADD SY FROM,DESCRIPTION=(a,b,c),ABSTRACT=short',
    'ADD SY FROM2,DESCRIPTION=z',
    'ADD PR P,DESCRIPTION=(1,2)',
  );
  const edit = (parameters) => desk.run(`EDIT PROGRAM DESCRIPTION P,FROM-TYPE=SYSTEM,${parameters}`);
  expect(outline(edit('SELECT=E,FROM-ID=FR*'))).toEqual(['SY FROM', 'SY FROM2']);
  expect(edit('SELECT=E,FROM-ID=FROM,LINES=2-3,AT=1').text).toBe('1\nb\nc\n2');
  expect(edit('SELECT=A,FROM-ID=FROM,AT=START').text).toBe('short\n1\nb\nc\n2');
});

test('extracts are combined without duplicates, and a keyword goes on many objects', () => {
  const desk = deskWith(
    ...[...'ABC'].map((id) => `ADD PR ${id}`),
    'ADD ET X',
    'ADD ET Y',
    'EDIT ET OBJECTS X,ADD=(PR A,PR B)',
    'EDIT ET OBJECTS Y,ADD=(PR B,PR C)',
    'ADD KY K',
  );
  const outcome = (operation) =>
    outline(desk.run(`OPERATE EXTRACT Z,,Y,Y,OPERATION=${operation},EXTRACTS=(X,Y)`)).join();
  expect(['UNION', 'INTERSECTION', 'DIFFERENCE'].map(outcome)).toEqual(['PR A,PR B,PR C', 'PR B', 'PR A']);
  desk.run('EDIT KEYWORD OBJECTS K,ADD=(PR A,PR B,ET X)');
  expect(outline(desk.run('EDIT KEYWORD OBJECTS K,REMOVE=(PR B)'))).toEqual(['ET X', 'PR A']);
});

test('pointers move after a system file is renumbered', () => {
  const desk = deskWith(
    'ADD PR A,MEMBER=A,LIBRARY=OLD,FNR=7,DBNR=1',
    'ADD PR B,MEMBER=B,LIBRARY=OLD',
    'ADD SY S,LIBRARY=OTHER,FNR=7',
  );
  desk.run('SPECIAL IMPLEMENTATION OLD-FNR=7,OLD-LIB=OLD,NEW-LIB=NEW,ADD-TO-WP=Y');
  expect(['PR A', 'PR B', 'SY S'].map((name) => desk.get(name).attributes)).toMatchObject([
    { library: 'NEW', fnr: 32, dbid: 1 },
    { library: 'OLD' },
    { fnr: 7 },
  ]);
  expect(outline(desk.run('PLAN'))).toEqual(["WPL ANNA DISPLAY PR 'A'"]);
});
