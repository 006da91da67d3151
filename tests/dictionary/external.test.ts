import { readFileSync } from 'node:fs';
import { EXTERNAL_TYPES, headComments, VENDOR_COMMANDS } from '@stowage/dictionary';
import { Problem } from '@stowage/contracts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deskWith, INVOICE, outline } from '../support/desk';
import { LEDGER_DDM } from '../support/ledger';

const READABLE = ['DDM', 'FDT', 'SQL-CREATE', 'COBOL'];

function ledger() {
  const desk = deskWith();
  desk.run('INCORPORATE DDM', LEDGER_DDM);
  return desk;
}
const fieldsOf = (desk, id) =>
  desk.main
    .children(desk.get(`FI ${id}`), 'EL')
    .map((field) => [field.id, ...Object.values(field.attributes)].join(' '));

test('a DDM is generated as it was incorporated', () =>
  expect(ledger().run('GENERATE DDM LEDGER').text).toBe(LEDGER_DDM));

describe.each(READABLE)('%s', (word) => {
  test('compares equal to what was generated, however it is saved, until a field changes', () => {
    const desk = ledger();
    const { text } = desk.run(`GENERATE ${word} LEDGER`);
    for (const variant of [text, text.replaceAll('\n', '\r\n'), word === 'DDM' ? text : text.toLowerCase()])
      expect(desk.run(`COMPARE ${word} LEDGER`, variant)).toMatchObject({ rows: [], hasFindings: false });
    desk.run('MODIFY ELEMENT STATUS,LEDGER,LENGTH=2');
    expect(desk.run(`COMPARE ${word} LEDGER`, text).rows).toMatchObject([
      { id: expect.stringMatching(/^STATUS/), lines: ['LENGTH: 2 <> 1'] },
    ]);
  });

  test('that is empty is refused', () => {
    expect(() => ledger().run(`INCORPORATE ${word} LEDGER,REPLACE=Y`, '')).toThrow(Problem);
  });

  test('that is damaged anywhere gives a result or a plain refusal', () => {
    const { text } = ledger().run(`GENERATE ${word} LEDGER`);
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(20), fc.string({ maxLength: 4 }), (at, length, junk) => {
        try {
          expect(
            deskWith().run(`INCORPORATE ${word} NEW`, text.slice(0, at) + junk + text.slice(at + length))
              .rows,
          ).toHaveLength(1);
        } catch (error) {
          expect(error).toBeInstanceOf(Problem);
        }
      }),
      { seed: 8, numRuns: 200 },
    );
  });
});

test('SQL gives a file for each table', () => {
  const desk = deskWith();
  desk.run(
    'INCORPORATE TABLE',
    `-- Orders\nCREATE TABLE shop.order_head (id INTEGER NOT NULL, "Buyer Name" VARCHAR(40 CHAR) DEFAULT 'a, b', total DECIMAL(11, 2) CHECK (total IS NOT NULL),
      code CHAR(4) FOR BIT DATA, made TIMESTAMP(6) WITH TIME ZONE, CONSTRAINT pk PRIMARY KEY (id)) IN DB.SPACE;
     GRANT SELECT ON order_head TO PUBLIC; CREATE INDEX ix ON shop.order_head (made DESC);`,
  );
  expect(fieldsOf(desk, 'ORDER-HEAD')).toEqual([
    'ID 1 I 4 R D Y',
    'BUYER-NAME 1 A 40 U',
    'TOTAL 1 P 9 2 U',
    'CODE 1 B 4 F',
    'MADE 1 T 12 U D',
  ]);
  expect(desk.fails('INCORPORATE SQL-CREATE', 'CREATE TABLE a (\n b POINT)')).toContain(
    'line 2: expected a data type, not "POINT"',
  );
  expect(desk.fails('INCORPORATE TABLE ORDERS')).toContain('needs a live DB2 system');
});

test('a copybook gives fields with their 3GL data, and comes back with them', () => {
  const desk = deskWith();
  const copybook = `000100* Customers
000200 01  CUSTOMER.                                                    CUST0001
           05  KIND       PIC X VALUE 'p'.
               88  IS-FIRM VALUE 'F', 'G'.
           05  BORN       PIC 9(8).
           05  PARTS REDEFINES BORN.
               10  YEAR-PART PIC 9999.
           05  FILLER     PIC XX.
           05  N          PIC S9(4) COMP SYNC.
           05  SUMS COMP-3 OCCURS 0 TO 5 DEPENDING ON N.
               10  PAID   PIC S9(5)V99.`;
  desk.run('INCORPORATE COBOL', copybook);
  expect(fieldsOf(desk, 'CUSTOMER')).toEqual([
    "KIND 1 A 1 'p' IS-FIRM 'F' 'G'",
    'BORN 1 N 8 YEAR-PART N4',
    'FILLER 1 A 2',
    'N 1 I 2 Y',
    'SUMS 1 PE 5 N',
    'PAID 2 P 5 2',
  ]);
  expect(desk.run('GENERATE COBOL CUSTOMER').text).toMatch(
    /88 IS-FIRM VALUE 'F' 'G'\.[^]*REDEFINES BORN[^]*OCCURS 0 TO 5 DEPENDING ON N\./,
  );
  expect(desk.run('COMPARE COBOL CUSTOMER', copybook).rows).toEqual([]);
  expect(desk.fails('INCORPORATE COBOL X', '       01 A.\n       05 B PIC X')).toContain(
    'Line 2 of the copybook',
  );
});

test('incorporating again needs REPLACE, and keeps names, decimals and texts that an FDT cannot hold', () => {
  const desk = deskWith(INVOICE, 'MODIFY EL TOTAL,INVOICE,ABSTRACT=Gross');
  const fdt = '; open systems\n1, AA, 10, U, DE, UQ\n1, AC, 6, P, NU\n1, AD, 4, F ; ITEMS';
  expect(desk.fails('INCORPORATE FDT INVOICE', fdt)).toContain('REPLACE=Y');
  desk.run('INCORPORATE FDT INVOICE,REPLACE=Y', fdt);
  expect(desk.main.children(desk.get('FI INVOICE'), 'EL')).toMatchObject([
    { id: 'NUMBER', attributes: { length: 10 } },
    { id: 'TOTAL', abstract: ['Gross'], attributes: { length: 9, decimals: 2 } },
    { id: 'ITEMS', attributes: { format: 'I', length: 4 } },
  ]);
  expect(desk.fails('INCORPORATE FDT OTHER', '1,AA,8,A\n1,AB,X')).toContain('Line 2 of the FDT');
});

test.each([
  [
    'ASSEMBLER',
    'POS=P',
    /^INVOICE +DSECT\nNUMBER +DS +ZL8 +position 1\n[^]*C_ITEM +DS +FL2[^]*ITEM +DS +3FL4 +position 21\n$/,
  ],
  ['PLI', 'PREFIX=X-', /2 X_TOTAL FIXED DEC\(11,2\),\n.*\n +2 X_ITEM\(3\) FIXED BIN\(31\);/],
  [
    'FORTRAN',
    '',
    /TYPE INVOICE_T\n +SEQUENCE\n +CHARACTER\(8\) :: NUMBER\n[^]*INTEGER\(4\) :: ITEM\(3\)\n +END TYPE/,
  ],
  ['LANG-C', 'SYNC=Y,COUNTER-LENGTH=1', /int8_t c_item;\n +char filler\[1\];\n +int32_t item\[3\];/],
])('%s with %s', (word, options, pattern) => {
  const desk = deskWith(
    INVOICE,
    'ADD EL ITEM,INVOICE,TYPE=MU,FORMAT=I,LENGTH=4,OCCURRENCES=3',
    `DEFAULT ${word} COUNTER-LENGTH=2`,
  );
  expect(desk.run(`GENERATE ${word} INVOICE,${options}`).text).toMatch(pattern);
});

test('external objects are listed, found modified, renamed, punched and disconnected', () => {
  const desk = deskWith(
    INVOICE,
    'GENERATE PLI INVOICE',
    'MODIFY EL TOTAL,INVOICE,LENGTH=11',
    'GENERATE COBOL INVOICE,BILLLIB',
    'RENAME COBOL INVOICE,INVREC',
  );
  expect(desk.run('ADMINISTRATE FILE *,Y').rows).toMatchObject([{ label: 'PLI', remark: 'Modified since' }]);
  expect(desk.run('PUNCH INVREC BILLLIB').text).toContain('05 TOTAL PIC S9(11)V9(2) COMP-3.');
  desk.run('DISCONNECT COBOL INVOICE');
  desk.run('PURGE PLI INVOICE,DELETE');
  expect([outline(desk.run('ADMINISTRATE FILE')), desk.all('FI')]).toEqual([[], ['INVOICE']]);
});

test("the manual's table names every command that needs a vendor's system", () => {
  const table = readFileSync(new URL('../../docs/dictionary-external.md', import.meta.url), 'utf8').split(
    '## What needs',
  )[1];
  const words = [
    ...Object.values(EXTERNAL_TYPES)
      .filter(({ needs }) => needs)
      .map(({ word }) => word),
    ...Object.keys(VENDOR_COMMANDS).map((command) =>
      command
        .replace(/ (AF|FI)$/, '')
        .split(' ')
        .at(-1),
    ),
  ];
  expect(words.filter((word) => !table.includes(word))).toEqual([]);
});

test.each([
  [
    [
      '* >Natural Source Header 000000',
      '* :Mode S',
      '* <Natural Source Header',
      '*********',
      '** Prints a bill  **',
      '/* for one buyer',
      'END',
      '* later',
    ],
    ['Prints a bill', 'for one buyer'],
  ],
  [['* Old menu', "* CALLNAT 'Gone' #A", '* more code'], ['Old menu']],
  [['**C           0000*Totals', '**DF          A    11#A', '**C           0000*of a field'], ['Totals']],
  [['* MAP2: PROTOTYPE --- CREATED BY', '* INPUT USING MAP', '*  #A'], []],
])('the head of %j', (lines, comments) => expect(headComments(lines)).toEqual(comments));
