import { BUILT_IN, commandName, keywordsOf, signaturesOf } from '@stowage/dictionary';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isParameterLine, parsePredict } from './parse';

function read(text, session) {
  const parsed = parsePredict(text, session);
  if (!parsed.ok) return parsed.error.message;
  const { call } = parsed.command;
  return call
    ? [[call.verb, call.type, call.part].filter(Boolean).join(' '), call.parameters]
    : parsed.command;
}

test.each([
  ['G DDM INVOICE', 'GENERATE DD', { ID: 'INVOICE' }],
  ['lis prog inv*', 'LIST PR', { ID: 'inv*' }],
  ['DISPLAY FIELD A B', 'DISPLAY EL', { ID: 'A', FILE: 'B' }],
  ['PU KEYWORD K', 'PURGE KY', { ID: 'K' }],
  ['LIST PROGRAM a,,c', 'LIST PR', { ID: 'a', MEM: 'c' }],
  ['ADD,SYSTEM,BILLING', 'ADD SY', { ID: 'BILLING' }],
  ['LIST PROGRAM ,b,', 'LIST PR', { PARENT: 'b' }],
  ['LIST PROGRAM RES=e,f,,h', 'LIST PR', { RES: 'e', OUT: 'f', LANGUAGE: 'h' }],
  ['LIST PROGRAM  TY = N , LAN=N', 'LIST PR', { TYPE: 'N', LANGUAGE: 'N' }],
  ['LINK SYSTEM PROG BILLING', 'LINK SY PR', { ID: 'BILLING' }],
  ['FREE PROGRAM AY', 'FREE PR ANY', {}],
  ['FREE PROGRAM INV*', 'FREE PR', { ID: 'INV*' }],
  ["FREE PROGRAM 'SY'", 'FREE PR', { ID: 'SY' }],
  ['SHIFT ELEMENT STD1 F STD2', 'SHIFT EL', { FILE: 'STD1', ID: 'F', 'TO-FILE': 'STD2' }],
  ['SET VIRTUALMACHINE HOST', 'SET VM', { ID: 'HOST' }],
  [
    "ADD VE V,VALUES=(A, 'B,C' ,'it''s' /* so),ABSTRACT='a = b',TYPE=",
    'ADD VE',
    { ID: 'V', VALUES: "A\nB,C\n'it''s' /* so", ABSTRACT: 'a = b', TYPE: '' },
  ],
  [
    'BUILD EXTRACT E,DROP=Y LIST PROGRAM A*,TYPE=N',
    'BUILD ET',
    { ID: 'E', 'DROP-OBJECTS': 'Y', COMMAND: 'LIST PROGRAM A*,TYPE=N' },
  ],
])('%s', (text, command, parameters) => expect(read(text)).toEqual([command, parameters]));

test('a missing type or association is that of the session', () => {
  expect(read('MODIFY INVOICE', { type: 'FI' })).toEqual(['MODIFY FI', { ID: 'INVOICE' }]);
  expect(read('LINK', { type: 'SY', association: 'PG' })).toEqual(['LINK SY PG', {}]);
});

test.each([
  ['.', false],
  ['END', false],
  ['FIN', true],
])('%s ends the dictionary; the job too: %s', (text, wholeJob) =>
  expect(read(text)).toEqual({ command: 'end', wholeJob }),
);

describe('an error', () => {
  test.each([
    ['LOGO', '"LOGO": it is ambiguous, and could be LOGOFF or LOGON.'],
    ['LI PROGRAM', '"LI": it is ambiguous, and could be LINK or LIST.'],
    ['LIST PRO', '"PRO": it is ambiguous, and could be PROGRAM or PROPERTY.'],
    ['LIST PROGRAM L=N', '"L": it is ambiguous, and could be LANGUAGE or LIB.'],
    ['FROB X', '"FROB": expected a command'],
    ['MODIFY X', '"X": expected a type'],
    ['ADD REPORTLISTING X', '"REPORTLISTING": expected a type'],
    ['LINK SYSTEM FI X', '"FI": expected one of: PROGRAM, PACKAGELIST or SYSTEM'],
    ['LIST KEYWORD COLOUR=RED', '"COLOUR": expected a keyword'],
    ['LIST KEYWORD A,ID=B', 'ID is given twice'],
    ['FORCE FILE A,B', '"B": the command has only 1 positions'],
    ['SET RESTRICTION FINANCE', 'expected KEYWORD=value'],
    ['UNUSED ENTRY *,*,2026-01-01', 'no use for position 3'],
    ["ADD SYSTEM S,ABSTRACT='open", 'the quote is not closed'],
    ['ADD SYSTEM S,OWNERS=(A,B', 'expected a list'],
    [`LIST PROGRAM ${'A'.repeat(5000)}`, 'at most 4096'],
  ])('in command %# is named', (text, message) => expect(read(text, undefined)).toContain(message));

  test('repeats no password', () => expect(read('LOGON APP ANNA secret more')).not.toMatch(/secret|more/));
});

test.each([
  ['INVOICE,TYPE=A', true],
  ['INVOICE', true],
  ['LIBRARY=X', true],
  ['LIST PROGRAM A,B', false],
  ['LSIT PROGRAM', false],
  ['END', false],
])('%s continues the command before it: %s', (line, continues) =>
  expect(isParameterLine(line)).toBe(continues),
);

const SEEDED = { seed: 8, numRuns: 400 };

test('every form reads back, with any values by keyword', () => {
  const forms = signaturesOf(BUILT_IN).filter((form) => keywordsOf(form).length > 0 && form.verb !== 'LOGON');
  fc.assert(
    fc.property(fc.constantFrom(...forms), fc.nat(), fc.string(), (form, index, value) => {
      const keyword = keywordsOf(form)[index % keywordsOf(form).length];
      const parsed = parsePredict(
        `${commandName(BUILT_IN, form)} ${keyword}='${value.replaceAll("'", "''")}'`,
      );
      expect(parsed.command).toMatchObject({ signature: form, call: { parameters: { [keyword]: value } } });
    }),
    SEEDED,
  );
});

test('any text gives a command or an error', () => {
  const piece = fc.oneof(
    fc.constantFrom('LIST', 'BUILD ET', 'PR', 'ID', ',', '=', '(', ')', "'", '"', '*', '?', '__proto__'),
    fc.string({ maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const parsed = parsePredict(pieces.join(' '));
      expect(parsed.ok ? parsed.command.command : parsed.error.message).toMatch(/\w/);
    }),
    SEEDED,
  );
});
