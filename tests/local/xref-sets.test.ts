import { beforeAll, expect, test } from 'vitest';
import { stow } from '../support/files';
import { createShop, rowsOf, xrefIn } from '../support/shop';
import { apiOf, useLocalServer } from '../support/stowage';

const BOB = 'bob-has-this-token-of-his-own';
const local = useLocalServer({ STOWAGE_API_TOKENS: `BOB:${BOB}` });
beforeAll(() => createShop(local.api, 'SHOP'));

let copies = 0;
/** A library of its own, as sets belong to one. */
async function freshShop() {
  const library = `SHOP${++copies}`;
  await local.api.post('/v1/libraries/SHOP/copy').send({ name: '*', to: library }).expect(200);
  const path = `/v1/libraries/${library}/sets`;
  const read = async (number, api = local.api) => (await api.get(`${path}/${number}`).expect(200)).body;
  return {
    library,
    path,
    read,
    xref: xrefIn(local, library),
    sets: (command, ...args) => local.stowage('sets', command, library, ...args),
    select: (name, more = {}) => local.api.post(`${path}/select`).send({ name, ...more }),
    names: async (number, api?) =>
      (await read(number, api)).entries.map(({ type, name }) => `${type}:${name}`).join(' '),
  };
}

test.each([
  ['PROG A* USING PROG * SAVE', 'PROG A* (*) USING PROG * (*) WITH * VIA *', 'P:MENU N:SUB1'],
  [
    'XREF PROG TAXS REF PROG * SAVE',
    'XREF PROG TAXS (*) REF PROG * (*) WITH * VIA * DEPTH 7',
    'N:ACMAIN P:MENU P:ORDERS',
  ],
  ['PROG ORDERS USING DA-AREA * SAVE', 'PROG ORDERS (*) USING DA-AREA *', 'L:ORDL G:SHOPG'],
  ['PROG MENU USING COPYCODE * SAVE', 'PROG MENU (*) USING COPYCODE * USAGE *', 'C:HDRIN C:HDROUT'],
  ['LVAR CITY (ADDRESS) REF PROG * SAVE', 'LVAR CITY (ADDRESS) REF PROG * (*) OF * USAGE *', 'P:ORDERS'],
  ['VERIFY PROGRAM IMPLEMENTATION SAVE', 'VERIFY PROGRAM IMPLEMENTATION', 'N:ACMAIN'],
])('%s saves its result, under a header that gives the same', async (command, header, entries) => {
  const { xref, read, names } = await freshShop();
  const reply = await xref(command);
  expect([(await read(1)).header, await names(1)]).toEqual([header, entries]);
  expect(rowsOf(await xref(header))).toEqual(rowsOf(reply));
});

test('a result in two libraries makes a set in each, and an empty one none', async () => {
  await stow(local.api, 'SYSTEM', { 'BASE.N': 'END' });
  await stow(local.api, 'TWO', { 'OWN.N': 'END', 'MAIN.P': "CALLNAT 'OWN' CALLNAT 'BASE' END" });
  expect((await xrefIn(local, 'TWO')('PROG MAIN USING PROG * SAVE')).sets).toMatchObject([
    { library: 'SYSTEM', count: 1 },
    { library: 'TWO', count: 1 },
  ]);
  expect((await xrefIn(local, 'TWO')('PROG OWN USING PROG * SAVE')).sets).toEqual([]);
});

test('selection goes by name, type and state', async () => {
  const { library, select, names, read } = await freshShop();
  await select('*', { types: 'GL' });
  expect([(await read(1)).header, await names(1)]).toEqual(['SELECT * (G,L)', 'L:IDLEL L:ORDL G:SHOPG']);
  await local.stowage('sysmain', `UNCAT PAY IN ${library}`);
  await local.stowage('sysmain', `DELETE SAVED OLD IN ${library}`);
  await select('*', { states: ['saved', 'cataloged'] });
  expect(await names(2)).toBe('P:OLD P:PAY');
});

test('sets are combined, sorted, renumbered and purged', async () => {
  const { select, sets, names, read } = await freshShop();
  await select('O*');
  await select('*', { types: 'P' });
  for (const operation of ['intersection', 'union', 'difference']) await sets(operation, '1', '2');
  expect([await names(3), await names(4), await names(5)]).toEqual([
    'P:OLD P:ORDERS',
    'P:MENU P:OLD A:ORDA P:ORDERS L:ORDL P:PAY',
    'A:ORDA L:ORDL',
  ]);
  expect([(await read(3)).header, (await read(5)).header]).toEqual(['(1 i 2)', '(1 - 2)']);

  await sets('modify', '1', '--order', 'type', '--number', '9', '--abstract', 'For the audit');
  expect([await names(9), (await read(9)).abstract]).toEqual([
    'L:ORDL A:ORDA P:OLD P:ORDERS',
    ['For the audit'],
  ]);
  expect(await sets('union', '9', '2')).toMatchObject({
    code: 12,
    stderr: expect.stringContaining('sort them alike'),
  });
  expect(await sets('modify', '9', '--number', '2')).toMatchObject({
    code: 12,
    stderr: expect.stringContaining('in use'),
  });
  await sets('purge', '9');
  expect((await select('PAY')).body.items).toMatchObject([{ number: 1 }]);
});

test('a thirteenth set is refused, even in a race, and VERIFY ALL asks for room first', async () => {
  const { select, xref } = await freshShop();
  const replies = await Promise.all(Array.from({ length: 14 }, () => select('PAY')));
  expect(replies.map(({ status }) => status).sort()).toEqual([...Array(12).fill(200), 409, 409]);
  expect((await xref('VERIFY ALL SAVE')).error).toMatch(/may save 8 sets/);
});

test('entries are sent to another user, unless that user has twelve sets', async () => {
  const { select, sets, names, read, path } = await freshShop();
  const bob = apiOf(local.url, BOB);
  await select('O*');
  await bob.get(`${path}/1`).expect(404);
  expect(await sets('send', '1', 'bob', '--move', '--dry-run')).toMatchObject({ code: 0 });
  await sets('send', '1', 'bob', 'old', '--move', '--comment', 'Yours');
  expect(await read(1, bob)).toMatchObject({
    header: expect.stringMatching(/ --> SELECT O\*/),
    entries: [{ name: 'OLD', comment: 'Yours' }],
  });

  for (let count = 1; count < 12; count++) await bob.post(`${path}/select`).send({}).expect(200);
  expect(await sets('send', '1', 'BOB', '--move')).toMatchObject({ code: 12 });
  expect(await names(1)).toBe('A:ORDA P:ORDERS L:ORDL');
});

test('stowing goes on after a failure, and leaves the failures or the whole set, flagged', async () => {
  const { library, select, xref, names, read } = await freshShop();
  await select('O*');
  await local.stowage('sysmain', `DELETE ORDA IN ${library}`);
  const kept = await xref('STOW 1 KEEP');
  expect([kept.exitCode, rowsOf(kept)]).toEqual([
    4,
    ['ORDL Stowed', 'ORDA Not Found', 'OLD Stowed', 'ORDERS Stowed'],
  ]);
  expect((await xref('LIST 1')).report.match(/=== \S+/g)).toEqual([
    '=== P:OLD',
    '=== P:ORDERS',
    '=== L:ORDL',
  ]);

  await xref('CATALOG 1', { session: kept.session });
  expect(await read(1)).toMatchObject({ count: 4, flag: 'C' });
  await xref('STOW 1');
  expect([await names(1), (await read(1)).flag]).toEqual(['A:ORDA', 'W']);
});

test('a profile can save every result, and choose the checks of VERIFY ALL', async () => {
  const { xref } = await freshShop();
  await local.stowage('profile', 'KEEN', '--save-set', 'Y', '--checks', 'unused-programs,unused-copycode');
  const reply = await xref('VERIFY ALL', { session: { profile: 'KEEN' } });
  expect(rowsOf(reply)).toEqual(['unused-copycode SPARE unreferenced', 'unused-programs OLD unreferenced']);
  expect(reply.sets).toMatchObject([{ header: 'VERIFY PROGRAM REFERENCES', count: 1 }]);
});
