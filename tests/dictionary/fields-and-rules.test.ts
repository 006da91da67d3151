import { describe, expect, test } from 'vitest';
import { deskWith, INVOICE, outline } from '../support/desk';

describe('a field list', () => {
  test.each([
    ['ADD ELEMENT NEW,INVOICE', 'NUMBER ISSUE-DATE TOTAL NEW'],
    ['ADD ELEMENT NEW,INVOICE,*', 'NEW NUMBER ISSUE-DATE TOTAL'],
    ['COPY ELEMENT NUMBER,INVOICE,NEW', 'NUMBER ISSUE-DATE TOTAL NEW'],
    ['COPY ELEMENT EXTRA,OTHER,NUMBER,INVOICE', 'NUMBER EXTRA ISSUE-DATE TOTAL'],
    ['COPY ELEMENT EXTRA,OTHER,,INVOICE', 'NUMBER ISSUE-DATE TOTAL EXTRA'],
    ['MOVE ELEMENT TOTAL,INVOICE,*', 'TOTAL NUMBER ISSUE-DATE'],
    ['MOVE ELEMENT NUMBER,INVOICE,TOTAL', 'ISSUE-DATE TOTAL NUMBER'],
    ['EDIT FILE ELEMENT INVOICE,REMOVE=NUMBER', 'ISSUE-DATE TOTAL'],
  ])('after %s is %s', (command, ids) => {
    const desk = deskWith(INVOICE, 'ADD FILE OTHER', 'ADD ELEMENT EXTRA,OTHER');
    const stamp = desk.get('FI INVOICE').attributes['fields-modified'];
    desk.run(command);
    expect(desk.children('FI INVOICE', 'EL').join(' ')).toBe(ids);
    expect(desk.main.all('EL').filter(({ file }) => file === 'INVOICE')).toHaveLength(ids.split(' ').length);
    expect(desk.get('FI INVOICE').attributes['fields-modified'] > stamp).toBe(true);
  });

  test('gets short names and suppression, and sorts with its groups whole once it passes the check', () => {
    const desk = deskWith(INVOICE, 'ADD EL BUYER,INVOICE,TYPE=GR');
    const column = (name) =>
      desk.main
        .children(desk.get('FI INVOICE'), 'EL')
        .map(({ attributes }) => attributes[name] ?? '-')
        .join(' ');
    expect(outline(desk.run('LINK FILE ELEMENT INVOICE,CHECK=Y')).at(-1)).toBe(
      'EL INVOICE.BUYER it is a group without fields',
    );
    expect(desk.fails('EDIT FILE ELEMENT INVOICE,SORT=ID')).toContain('until CHECK passes');
    desk.run('ADD EL ZIP,INVOICE,LEVEL=2,FORMAT=A,LENGTH=5');
    desk.run('EDIT FILE ELEMENT INVOICE,SORT=ID,ADA=Y,NULL=Y');
    expect([
      desk.children('FI INVOICE', 'EL').join(' '),
      column('short-name'),
      column('suppression'),
    ]).toEqual(['BUYER ZIP ISSUE-DATE NUMBER TOTAL', 'AD AE AB AA AC', '- N N N N']);
    desk.run('EDIT FILE ELEMENT INVOICE,READA=Y');
    expect(column('short-name')).toBe('AA AB AC AD AE');
  });

  test('is browsed from a field on', () => {
    const desk = deskWith(INVOICE, 'BROWSE ELEMENT ISSUE-DATE,INVOICE,OWNERS=TAX');
    expect(
      desk.main
        .all('EL')
        .filter(({ owners }) => owners)
        .map(({ id }) => id),
    ).toEqual(['ISSUE-DATE', 'TOTAL']);
  });
});

describe('standard files', () => {
  const given = () =>
    deskWith(
      INVOICE,
      'ADD FILE STD,TYPE=Z',
      'PUSH FILE INVOICE,STD',
      'ADD FILE VIEW,TYPE=U,MASTER=INVOICE',
      'EDIT FILE ELEMENT VIEW,FROM=INVOICE,FIELDS=T*',
      'RENAME EL TOTAL,VIEW,SUM',
      'ADD FILE OFFER',
      'EDIT FILE ELEMENT OFFER,FROM=STD',
    );
  const lengths = (desk) =>
    ['STD.TOTAL', 'INVOICE.TOTAL', 'VIEW.SUM', 'OFFER.TOTAL'].map(
      (name) => desk.get(`EL ${name}`).attributes.length,
    );

  test('ripple to masters and their userviews, verifications too', () => {
    const desk = given();
    desk.run('MODIFY ELEMENT TOTAL,STD,LENGTH=11.2');
    desk.run('LINK ELEMENT VE TOTAL,STD,ADD=POSITIVE');
    expect([lengths(desk), desk.children('EL VIEW.SUM', 'VE')]).toEqual([[11, 11, 11, 11], ['POSITIVE']]);
  });

  test('stop at a non-standard field, which FORCE skips too', async () => {
    const desk = given();
    for (const command of [
      'MODIFY EL TOTAL,INVOICE,NON-STANDARD=Y',
      'MODIFY EL TOTAL,STD,LENGTH=11',
      'MODIFY EL TOTAL,OFFER,LENGTH=5',
    ])
      desk.run(command);
    expect(lengths(desk)).toEqual([11, 9, 9, 5]);
    desk.run('FORCE FILE STD');
    expect(lengths(desk)).toEqual([11, 9, 9, 11]);
    expect(await desk.list('NONSTANDARD ELEMENT NUMBER,INVOICE')).toEqual(['EL INVOICE.TOTAL']);
    expect(await desk.list('STANDARD ELEMENT T*')).toEqual([
      'EL STD.TOTAL',
      ' EL INVOICE.TOTAL non-standard',
      ' EL OFFER.TOTAL',
    ]);
  });

  test('keep a userview paired when its master gets other short names', async () => {
    const desk = given();
    desk.run('EDIT FILE ELEMENT INVOICE,ORDER=(TOTAL,NUMBER,ISSUE-DATE),READA=Y');
    expect(await desk.list('RELATED ELEMENT *,VIEW')).toEqual(['EL VIEW.SUM', ' EL INVOICE.TOTAL']);
  });

  test('show their duplicates, and give fields and couplings to each other', async () => {
    const desk = given();
    for (const command of [
      'ADD FILE STD2,TYPE=Z',
      'COPY EL NUMBER,STD,,STD2',
      'SHIFT ELEMENT STD TOTAL STD2',
      'REASSIGN ELEMENT STD ISSUE-DATE STD2 NUMBER',
    ])
      desk.run(command);
    expect(await desk.list('DUPL-LIST ELEMENT')).toEqual(['EL STD.NUMBER', 'EL STD2.NUMBER']);
    expect([desk.children('FI STD', 'EL'), desk.children('FI STD2', 'EL')]).toEqual([
      ['NUMBER', 'ISSUE-DATE'],
      ['NUMBER', 'TOTAL'],
    ]);
    expect(['TOTAL', 'ISSUE-DATE'].map((id) => desk.get(`EL OFFER.${id}`).attributes)).toMatchObject([
      { 'standard-file': 'STD2', 'standard-field': 'TOTAL' },
      { 'standard-file': 'STD2', 'standard-field': 'NUMBER' },
    ]);
  });
});

describe('SQL of a view', () => {
  const desk = deskWith(
    INVOICE,
    'ADD FILE BIG,TYPE=E',
    'ADD EL GROSS,BIG,TYPE=DV',
    'ADD EL NET,INVOICE,TYPE=DV',
  );
  test.each([
    [
      'EDIT FILE SUBQUERY BIG',
      'FROM INVOICE I LEFT JOIN BIG B ON I.A = B.A WHERE TOTAL NOT BETWEEN 1 AND 2 AND X IS NOT NULL',
      'It did not fail',
    ],
    [
      'EDIT FILE SUBQUERY BIG',
      'SELECT COUNT(*) FROM INVOICE\nWHERE TOTAL >',
      'line 2: expected a value, not the end',
    ],
    [
      'EDIT FILE SUBQUERY BIG',
      'SELECT A FROM INVOICE WHERE A IN (SELECT B FROM ORDERS)',
      'the table ORDERS, which is not documented',
    ],
    ['EDIT FILE SUBQUERY INVOICE', 'FROM BIG', 'goes only with type B or E or YV'],
    [
      'EDIT ELEMENT EXPRESSION GROSS,BIG',
      'CASE WHEN A > 0 THEN A * 1.19 ELSE COALESCE(B, 0) END',
      'It did not fail',
    ],
    ['EDIT ELEMENT EXPRESSION GROSS,BIG', '(A + ', 'not valid SQL'],
    ['EDIT ELEMENT EXPRESSION NET,INVOICE', 'A', 'only files of type B, E, YV'],
  ])('%s with %s', (command, text, outcome) => expect(desk.fails(command, text)).toContain(outcome));
});

describe('a verification', () => {
  test.each([
    ['E', '5', 'IF NOT (&= 5)', '& = 5', '5'],
    ['G', '5', 'IF & LE 5', '& > 5', '6789'],
    ['L', '5', 'IF & GE 5', '& < 5', '1234'],
    ['N', '2,3', 'IF (&= 2 OR= 3)', '& ^= 2 and & ^= 3', '1456789'],
    ['R', '2,4', 'IF NOT (&= 2 THRU 4)', '& between 2 and 4', '234'],
    ['I', '2,7', 'IF (&= 2 THRU 7)', '& not between 2 and 7', '189'],
    ['T', '2 /* two,7', 'IF NOT (&= 2 OR= 7)', '& in (2, 7)', '27'],
    ['B', '2,5,3', 'IF NOT (&= 2 THRU 5 BUT NOT 3)', '& between 2 and 5 and & ^= 3', '245'],
    [
      'B',
      '2,7,3,5',
      'IF NOT (&= 2 THRU 7 BUT NOT 3 THRU 5)',
      '& between 2 and 7 and & not between 3 and 5',
      '267',
    ],
  ])('of type %s with %s gives rules that take the same input', (type, values, natural, sql, valid) => {
    const desk = deskWith(`ADD VE NAT,FORMAT=N,TYPE=${type},VALUES=(${values})`, 'COPY VE NAT,SQL');
    expect([desk.run('GENERATE RULE NAT').text.split('\n')[0], desk.run('GENERATE RULE SQL,S').text]).toEqual(
      [natural, sql],
    );
    const taken = (id) =>
      [...'123456789'].filter((digit) => !desk.run(`RUN RULE ${id},${digit}`).hasFindings).join('');
    expect([taken('NAT'), taken('SQL')]).toEqual([valid, valid]);
  });

  test('quotes text, and tests a logical field by itself', () => {
    const desk = deskWith(
      "ADD VE NAME,FORMAT=A,TYPE=T,VALUES=(O'NEIL'S,B),ABSTRACT='Not known'",
      'ADD VE FLAG,FORMAT=L,TYPE=E',
      'GENERATE RULE NAME',
      'GENERATE RULE FLAG',
    );
    expect(desk.get('VE NAME').attributes.rule).toBe(
      "IF NOT (&= 'O''NEIL''S' OR= 'B')\n  REINPUT 'Not known' MARK *&\nEND-IF",
    );
    expect(desk.get('VE FLAG').attributes.rule).toMatch(/^IF NOT &\n/);
    expect(
      ['NAME,B', 'NAME,C', 'FLAG', 'FLAG,X'].map((input) => desk.run(`RUN RULE ${input}`).rows[0].remark),
    ).toEqual(['Accepted', 'Rejected: Not known', 'Rejected: The value is not valid', 'Accepted']);
    expect(desk.fails('RUN RULE NAME,LONG,3')).toContain('longer than the format A3');
  });

  test('changes its status as its rule is generated and saved', () => {
    const desk = deskWith(
      'ADD VE A,FORMAT=N,TYPE=G,VALUES=0',
      'COPY VE A,B',
      'GENERATE RULE A,N',
      'GENERATE RULE B',
      'EDIT VERIFICATION RULE B,SAVE=FREE',
    );
    expect(desk.main.all('VE').map(({ attributes }) => attributes.status)).toEqual(['N', 'F']);
    expect(desk.fails('GENERATE RULE B,N')).toContain('needs the status D');
    expect(desk.fails('EDIT VERIFICATION RULE A,SAVE=FREE')).toContain('new or a conceptual');
    expect(desk.fails('MODIFY VE A,TYPE=R')).toContain('takes 2 values, not 1');
  });

  test('is saved unchecked, and CHECK names its faults', () => {
    const desk = deskWith('ADD VE V');
    desk.run(
      'EDIT VERIFICATION RULE V',
      'DEFINE DATA LOCAL\n1 #A (A1)\nEND-DEFINE\nIF & = #A OR= #B OR= SYSDIC-C1',
    );
    expect(desk.run('CHECK RULE V').rows[0].lines).toEqual([
      'Line 4: #B is not declared',
      'Line 4: SYSDIC-C1 is reserved',
      'IF and END-IF do not pair up',
    ]);
    desk.run('EDIT VERIFICATION RULE V', "CALLNAT 'TEST' &");
    expect(desk.fails('RUN RULE V,1')).toContain('Stowage runs no Natural code');
  });
});
