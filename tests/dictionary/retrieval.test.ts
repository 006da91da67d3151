import { describe, expect, test } from 'vitest';
import { deskWith, INVOICE, outline } from '../support/desk';

const given = () =>
  deskWith(
    INVOICE,
    ...['FINANCE', 'TAX', 'IDLE'].map((id) => `ADD KEYWORD ${id}`),
    'ADD USER ANNA,NAME=Anna,OWNERS=BOOKS',
    'ADD USER BEN,OWNERS=(BOOKS,ALONE)',
    'ADD USER CARL',
    'ADD DATABASE DB,TYPE=A,DBNR=4',
    'ADD SYSTEM BILLING,LIBRARY=BILLLIB',
    "ADD PROGRAM MENU,PARENT=BILLING,TYPE=P,MEMBER=MENU,KEYWORDS=FINANCE,OWNERS=BOOKS,ABSTRACT=('Main menu',Second),DESCRIPTION='Shows pre-paid bills'",
    'ADD PROGRAM PRINT,TYPE=N,KEYWORDS=(FINANCE,TAX),OWNERS=NOBODY',
    'ADD PROGRAM STRAY,TYPE=N',
    'LINK PR PR MENU,ADD=(PRINT,GHOST)',
    'LINK PR PR PRINT,ADD=MENU',
    "LINK PR FI PRINT,ADD=INVOICE,WITH='USAGE=R'",
    'LINK DA FI DB,ADD=INVOICE',
    'ADD FILE VIEW,TYPE=U,MASTER=INVOICE',
    'ADD FILE VIEW2,TYPE=U,MASTER=INVOICE',
    'ADD FILERELATION REL,FILE1=INVOICE,FIELD1=NUMBER',
    'MODIFY EL TOTAL,INVOICE,SYNONYMS=(CO:AMOUNT,PL:SUMME),HEADER1=Sum',
    'ADD EXTRACT FULL',
    'ADD EXTRACT VOID',
    'EDIT ET OBJECTS FULL,ADD=(PR STRAY,PR GHOST)',
    'ADD STORAGESPACE USED',
    'ADD STORAGESPACE SPARE',
    'ADD DATASPACE SPACE,STORAGESPACE=USED',
    'ADD MODEL CALLS,TYPE=PR,PATHS=PR>PR,DETAILS=KEY',
  );

describe('retrieval', () => {
  const desk = given();
  test.each([
    ['LIST PROGRAM', 'PR MENU', 'PR PRINT', 'PR STRAY'],
    ['LIST PROGRAM *,BILL*', 'PR MENU'],
    ['SELECT PROGRAM TYPE=N', 'PR PRINT', 'PR STRAY'],
    ['LIST PROGRAM MENU,TYPE=N', 'PR MENU'],
    ['LIST USER ,AN*', 'US ANNA'],
    ['LIST FILE FNR=12', 'FI INVOICE'],
    ['LIST FILERELATION ,INVOICE', 'RL REL'],
    ['LIST ELEMENT AMOUNT,LANGUAGE=CO', 'EL INVOICE.TOTAL'],
    ['LIST ELEMENT TOTAL,LANGUAGE=CO'],
    ['LIST ELEMENT SUM*,LANGUAGE=ALL', 'EL INVOICE.TOTAL'],
    ['LIST ALL S*', 'DC SPACE', 'PR STRAY', 'SC SPARE'],
    ['PARENTS PROGRAM SY', 'PR MENU', ' SY BILLING'],
    ['CHILDREN PROGRAM ALL P*', 'PR PRINT', ' PR MENU', ' FI INVOICE'],
    ['CHILDREN DATABASE FI', 'DA DB', ' FI INVOICE >>> its database number is 3 <<<'],
    ['FREE PROGRAM PR', 'PR STRAY No parent of type PR'],
    ['FREE PROGRAM ALL', 'PR PRINT No parent of type SY', 'PR STRAY No parent of type PR, SY'],
    ['FREE PROGRAM ANY MODE=S', 'PR STRAY No parent of some types'],
    ['EMPTY PROGRAM FI', 'PR MENU No child of type FI', 'PR STRAY No child of type FI'],
    ['DUMMY PROGRAM', 'PR GHOST >>> object not documented <<<', ' PR MENU'],
    ['DUMMY PROGRAM SY'],
    [
      'EXECMODEL PROGRAM PRINT,MODEL=CALLS',
      'PR PRINT',
      ' PR MENU',
      '  PR PRINT >>> cycle <<<',
      '  PR GHOST >>> object not documented <<<',
    ],
    [
      'EXECMODEL PROGRAM PRINT,MODE=X',
      'PR PRINT',
      ' DA DB',
      ' FI INVOICE',
      ' FI VIEW',
      ' FI VIEW2',
      ' PR GHOST >>> object not documented <<<',
      ' PR MENU',
    ],
    [
      'IMPLODE ELEMENT TOTAL,INVOICE,MODE=X',
      'EL INVOICE.TOTAL',
      ' DA DB',
      ' FI INVOICE',
      ' PR MENU',
      ' PR PRINT',
      ' SY BILLING',
    ],
    ['XREF ELEMENT NUMBER', 'EL INVOICE.NUMBER', ' FI INVOICE', ' PR PRINT', ' RL REL'],
    ['UNUSED KEYWORD', 'KY IDLE'],
    ['UNUSED EXTRACT', 'ET VOID'],
    ['UNUSED USER', 'US CARL'],
    ['UNUSED STORAGESPACE', 'SC SPARE'],
    ['XREF KEYWORD TAX', 'KY TAX', ' PR PRINT Other keywords: FINANCE'],
    ['RELATED EXTRACT', 'ET FULL', ' PR STRAY', ' PR GHOST >>> object not documented <<<'],
    ['XREF USER ANNA', 'US ANNA', ' PR MENU'],
    ['XREF OWNER NO*', 'OW NOBODY', ' PR PRINT'],
    ['FREE OWNER', 'OW NOBODY'],
    ['EMPTY OWNER PROGRAM', 'PR STRAY'],
    ['RELATED FILE VIEW', 'FI VIEW', ' FI INVOICE', ' FI VIEW2'],
  ])('%s', async (command, ...rows) => expect(await desk.list(command)).toEqual(rows));

  test.each([
    ['LIST PROGRAM MODE=T', 'MODE: expected L, D, S'],
    ['LIST PROGRAM MODEL=EX', 'goes with EXECMODEL'],
    ['EXECMODEL SYSTEM MODEL=CALLS', 'does not start at the type SY'],
    ['DISPLAY PROGRAM NONE', 'has no PROGRAM NONE'],
    ['EXPLODE DATABASE DB', 'not of type I'],
  ])('%s is refused', (command, message) => expect(desk.ask(command)).rejects.toThrow(message));

  test.each([
    ['KEY=TAX,KEY2=FIN*', 'PRINT'],
    ['KEY=TAX,KEY2=FIN*,KEY-OP=OR', 'MENU PRINT'],
    ['KEY-NOT=TAX', 'MENU STRAY'],
    ['OWNER=BO*', 'MENU'],
    ['EXTRACT=FULL', 'STRAY'],
    ['FROM-DATE=2026-03-01/00:16', 'PRINT'],
    ['SCAN-VALUE=MAIN', ''],
    ['SCAN-VALUE=MAIN,SCAN-IGNORE-CASE=Y', 'MENU'],
    ['SCAN-VALUE=paid,SCAN-ABSOLUTE=N', 'MENU'],
    ['SCAN-VALUE=bill,SCAN-ABSOLUTE=N', ''],
    ['SCAN-VALUE=paid,SCAN-COMMENTS=Y', ''],
    ['SCAN-VALUE=RA,SCAN-OBJ-ID=Y', 'STRAY'],
  ])('is restricted by %s to "%s"', async (restrictions, ids) => {
    desk.run('SET RESTRICTION');
    desk.run(`SET RESTRICTION ${restrictions}`);
    const { rows, notes } = await desk.ask('LIST PROGRAM');
    expect([rows.map(({ id }) => id).join(' '), notes]).toEqual([
      ids,
      [`Restrictions: ${restrictions.replaceAll(',', ', ')}`],
    ]);
    expect(await desk.list('LIST PROGRAM RES=E')).toHaveLength(3);
    desk.run('SET RESTRICTION');
  });

  test.each([
    ['ABSTRACT=1', 'LIST PROGRAM M*', /Main menu\n\*/],
    ['DESC-CUR=Y,COMMENT=0', 'LIST PROGRAM M*', /MENU\n +Description:\n +Shows/],
    ['KEY-REL=1', 'CHILDREN PROGRAM PR M*,MODE=L', /PRINT.*\n +Keywords: FINANCE\n/],
    ['OW=9,US=Y', 'LIST PROGRAM M*', /Owners: BOOKS \(ANNA BEN\)/],
    ['OW=9,US=S', 'LIST PROGRAM M*', /BOOKS >>> multiple <<</],
    ['EXTRACT=1', 'LIST PROGRAM S*', /Extracts: FULL/],
    ['DUMMIES=D', 'CHILDREN PROGRAM PR MODE=L', /Second\n +Uses PR concept. GHOST.*\n\*/],
    ['DUMMY-CUR=P', 'DUMMY PROGRAM', /0 hits/],
    ['ASSOCIATION-ATTR=N', 'CHILDREN PROGRAM FI MODE=L', /INVOICE +type=A\n/],
    ['COVER=Y', 'LIST PROGRAM M*', /Criteria: ID=M\*\nOutput options: COVER=Y/],
    ['PS=2', 'SELECT PROGRAM', /page 2\nPR STRAY/],
    [
      'SORT-EL=Y,DIS-LENGTH=P,ATTR=N',
      'DISPLAY FILE INV*',
      /ISSUE-DATE.*length=4\n.*NUMBER.*\n.*TOTAL.*length=6/,
    ],
    ['SYNONYMS=PL,NAT-OPTIONS=N', 'DISPLAY ELEMENT T*', /SYNONYMS:\n +PL:SUMME\n +Added/],
    [
      'GENLAY=Y,LANGUAGE=PL,POS=O,REPLACE-SYN=Y',
      'LIST FILE INV*',
      /2 SUMME FIXED DEC\(11,2\) \/\* offset 12/,
    ],
    ['DESC=N', 'DISPLAY PROGRAM MENU', /Shows pre-paid/],
  ])('shows, with %s, %s', async (options, command, pattern) => {
    desk.run('SET OUTPUT');
    desk.run(`SET OUTPUT ${options}`);
    expect(await desk.text(command)).toMatch(pattern);
    desk.run('SET OUTPUT');
  });
});

test('a saved profile lacks the scan text, and needs a user of the dictionary', async () => {
  const desk = given();
  desk.run('SET RESTRICTION KEY=TAX,SCAN-VALUE=nowhere,SAVE=Y');
  desk.run('SET RESTRICTION KEY=,SCAN-VALUE=,OWNER=BOOKS,SAVE=SYSTEM');
  desk.session = {};
  expect(
    await Promise.all(
      ['U', 'A', 'D', 'T'].map(async (source) => (await desk.list(`LIST PROGRAM RES=${source}`)).join()),
    ),
  ).toEqual(['PR PRINT', 'PR PRINT', 'PR MENU', 'PR MENU,PR PRINT,PR STRAY']);
  desk.user = 'DORA';
  expect(await desk.list('LIST PROGRAM')).toEqual(['PR MENU']);
  expect(desk.fails('SET OUTPUT DESC=Y,SAVE=Y')).toContain('needs the object USER DORA');
  expect(desk.fails('SET RESTRICTION FROM-DATE=2026-03-01')).toContain('a date and a time');
  expect(desk.fails('SET OUTPUT ABSTRACT=17')).toContain('from 0 to 16');
});

test('DIFFERENCE pairs a userview with its master by short name, and puts it first', async () => {
  const desk = deskWith(
    INVOICE,
    'ADD FILE VIEW,TYPE=U,MASTER=INVOICE',
    'EDIT FILE EL VIEW,FROM=INVOICE',
    'RENAME EL TOTAL,VIEW,SUM',
    'MODIFY EL SUM,VIEW,HEADER1=Sum',
    'EDIT FILE EL VIEW,REMOVE=NUMBER,ORDER=(SUM,ISSUE-DATE)',
  );
  const differences = async (parameters) =>
    (await desk.ask(`DIFFERENCE FILE INVOICE,VIEW,D,N,${parameters}`)).rows.map(
      ({ file, id, lines }) => `${file}.${id} ${lines}`,
    );
  expect(await differences('NATURAL=N')).toEqual(['VIEW.SUM HEADER1: Sum <> (none)']);
  expect(await differences('X,X')).toEqual([
    'VIEW.SUM ORDER: 1 <> 3',
    'VIEW.ISSUE-DATE ORDER: 2 <> 2',
    'INVOICE.NUMBER Only in INVOICE',
  ]);
  expect(await differences('FIELD-DEF=X')).toEqual([]);
});

test('an automatic rule that changed after its DDM was generated is due, and segments form a tree', async () => {
  const desk = deskWith(
    INVOICE,
    'ADD VE RULE,STATUS=A',
    'LINK EL VE TOTAL,INVOICE,ADD=RULE',
    'GENERATE DDM INVOICE',
    'ADD DA IMS,TYPE=I',
    'ADD FI ROOT,PARENT=IMS',
    'ADD FI LEAF,MASTER=ROOT,PARENT=IMS',
  );
  expect(await desk.list('REGENERATE VERIFICATION')).toEqual([]);
  desk.run('MODIFY VE RULE,TYPE=G,VALUES=0');
  expect(await desk.list('REGENERATE VERIFICATION')).toEqual([
    'VE RULE',
    ' FI INVOICE Its DDM was generated before the change',
  ]);
  expect(await desk.list('EXPLODE DATABASE')).toEqual(['DA IMS', ' FI ROOT', '  FI LEAF']);
});

describe('the Coordinator', () => {
  const source = given();
  source.run('EDIT ET OBJECTS VOID,ADD=(PR PRINT,FI INVOICE)');
  const exported = (parameters = '') => source.run(`EXPORT EXTRACT VOID,${parameters}`).text;

  test('stages, checks and then loads; what is absent becomes a placeholder that only its object replaces', async () => {
    const desk = deskWith();
    expect(desk.run('IMPORT', exported()).notes[0]).toBe('Loaded into staging: 5. Failed: 0.');
    expect([desk.all('PR'), desk.run('CHECK').hasFindings]).toEqual([[], false]);
    desk.run('CONTINUE');
    expect(desk.get('PR PRINT')).toMatchObject({
      internalId: source.get('PR PRINT').internalId,
      children: { PR: ['MENU'], FI: ['INVOICE'] },
    });
    expect([desk.children('FI INVOICE', 'EL').length, desk.staging.all('PR'), desk.all('RT').length]).toEqual(
      [3, [], 2],
    );
    expect(outline(desk.run('LINK PR PR PRINT'))).toEqual(['PR MENU §']);
    for (const command of ['ADD PROGRAM MENU', 'MODIFY PROGRAM MENU', 'COPY PROGRAM PRINT,MENU'])
      expect(desk.fails(command)).toContain('is a placeholder');

    const later = given();
    for (const each of [source, later])
      for (const command of ['ADD ET MORE', 'EDIT ET OBJECTS MORE,ADD=(PR MENU)']) each.run(command);
    desk.run('IMPORT', later.run('EXPORT EXTRACT MORE').text);
    expect(desk.fails('CONTINUE')).toContain('PR MENU: Its ID belongs to another object here');
    desk.run('IMPORT', source.run('EXPORT EXTRACT MORE').text);
    desk.run('CONTINUE');
    expect(desk.get('PR MENU').abstract).toEqual(['Main menu', 'Second']);
  });

  test('makes dummies without internal IDs', () => {
    const desk = deskWith();
    desk.run('IMPORT', exported('INTERNAL-IDS=N'));
    desk.run('CONTINUE');
    expect(desk.get('PR MENU').state).toBe('dummy');
  });

  test('resumes a refused load once staging is mended, and only for its importer', () => {
    const desk = deskWith('ADD PROGRAM TWIN,TYPE=U,SPECIFIC-NAME=ONE');
    desk.run(
      'IMPORT',
      deskWith('ADD PROGRAM F,TYPE=U,SPECIFIC-NAME=ONE', 'ADD ET E', 'EDIT ET OBJECTS E,ADD=(PR F)').run(
        'EXPORT EXTRACT E',
      ).text,
    );
    expect(outline(desk.run('CHECK'))).toEqual([expect.stringContaining('already has the specific name')]);
    expect(desk.fails('CONTINUE')).toContain('already has the specific name');
    desk.user = 'BEN';
    expect(desk.fails('CLEAR')).toContain('an import of ANNA');
    Object.assign(desk, { user: 'ANNA', session: { inStaging: true } });
    desk.run('MODIFY PROGRAM F,SPECIFIC-NAME=TWO');
    desk.run('CONTINUE');
    expect(desk.all('PR')).toEqual(['F', 'TWIN']);
  });

  test('counts the records that fail, and refuses a file that is cut short', () => {
    const lines = exported().trimEnd().split('\n');
    const { notes } = deskWith().run('IMPORT', lines.with(1, '{"type":').join('\r\n'));
    expect(notes.slice(0, 2)).toEqual(['Loaded into staging: 4. Failed: 1.', 'Line 2: it is no JSON']);
    expect(deskWith().fails('IMPORT', lines.slice(0, -1).join('\n'))).toContain('so nothing was loaded');
    expect(deskWith().fails('IMPORT', 'LIST PROGRAM')).toContain('Line 1: this is no transfer file');
  });
});
