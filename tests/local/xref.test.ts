import { beforeAll, describe, expect, test } from 'vitest';
import { query } from '../support/database';
import { stow } from '../support/files';
import { useLocalServer } from '../support/stowage';

const local = useLocalServer();

const calling = (...targets) => `${targets.map((target) => `CALLNAT '${target}'\n`).join('')}END`;
const subroutine = (name) => `DEFINE SUBROUTINE ${name}\nIGNORE\nEND-SUBROUTINE\nEND`;
const steplibs = (library, ...names) =>
  local.api.put(`/v1/libraries/${library}`).send({ steplibs: names }).expect(200);
const ask = async (library, route, query) =>
  (await local.api.get(`/v1/libraries/${library}/${route}`).query(query).expect(200)).body;

const named = ({ type, name, library }) => `${type}:${name}@${library}`;
const direct = async (library, query) =>
  Object.fromEntries(
    (await ask(library, 'calls', query)).items.map(({ start, rows }) => [
      named(start),
      rows.map((row) => `${named(row)} ${row.via}`),
    ]),
  );
const tree = async (library, query) =>
  (await ask(library, 'call-trees', query)).items[0].rows.map(({ level, name, marker }) =>
    [level, name, marker].join(' ').trim(),
  );

beforeAll(async () => {
  await steplibs('APP', 'FIRST', 'SECOND');
  await stow(local.api, 'SYSTEM', { 'BASE.N': 'END', 'TWICE.N': 'END' });
  await stow(local.api, 'SECOND', { 'TWICE.N': 'END', 'TAXS.S': subroutine('CALCULATE-TAX') });
  await stow(local.api, 'FIRST', { 'TWICE.N': calling('HOOK', 'SHADOWED'), 'SHADOWED.N': 'END' });
  await stow(local.api, 'APP', {
    'MAIN.P': [
      "CALLNAT 'TWICE'",
      "CALLNAT 'BASE'",
      "CALLNAT 'SHADOWED'",
      "CALLNAT 'GONE'",
      'PERFORM CALCULATE-TAX',
      'PERFORM NO-SUCH-ROUTINE',
      'CALLNAT #TARGET',
      "INPUT USING MAP 'FORM&'",
      "CALLNAT 'TWICE'",
      "CALL 'HOOK'",
      'END',
    ].join('\n'),
    'SHADOWED.N': 'END',
    'HOOK.N': 'END',
    'FORM1.M': 'END',
    'FORM2.M': 'END',
  });
  await stow(local.api, 'TREE', {
    'ROOT.P': calling('A', 'B', 'BASE', 'GONE'),
    'A.N': calling('C'),
    'B.N': calling('C'),
    'C.N': calling('A', 'LEAF'),
    'LEAF.N': 'END',
  });
});

describe('direct references', () => {
  test('targets resolve through the library, its steplibs in order, then SYSTEM', async () => {
    expect(await direct('APP', { direction: 'using', name: 'main' })).toEqual({
      'P:MAIN@APP': [
        '?:*DYNAMIC@null CN',
        'N:BASE@SYSTEM CN',
        'M:FORM1@APP M',
        'M:FORM2@APP M',
        'N:GONE@null CN',
        '?:HOOK@null C',
        '?:NO-SUCH-ROUTINE@null P',
        'N:SHADOWED@APP CN',
        'S:TAXS@SECOND P',
        'N:TWICE@FIRST CN',
      ],
    });
  });

  test('a repeated statement adds a line, not a row', async () => {
    const { items } = await ask('APP', 'calls', { direction: 'using', otherName: 'TWICE' });
    expect(items[0].rows).toMatchObject([{ name: 'TWICE', lines: [1, 9] }]);
  });

  test.each([
    ['a caller in a steplib', { name: 'HOOK', via: 'CN' }, { 'N:HOOK@APP': ['N:TWICE@FIRST CN'] }],
    ['only callers that resolve to it', { name: 'SHADOWED' }, { 'N:SHADOWED@APP': ['P:MAIN@APP CN'] }],
    ['the copy that the steplibs reach', { name: 'TWICE' }, { 'N:TWICE@FIRST': ['P:MAIN@APP CN'] }],
    ['the callers of a missing object', { name: 'GONE', type: 'N' }, { '?:GONE@null': ['P:MAIN@APP CN'] }],
    ['dynamic callers', { name: '*DYNAMIC' }, { '?:*DYNAMIC@null': ['P:MAIN@APP CN'] }],
    ['the & callers of a language variant', { name: 'FORM2' }, { 'M:FORM2@APP': ['P:MAIN@APP M'] }],
    ['a subroutine by its object', { name: 'TAXS' }, { 'S:TAXS@SECOND': ['P:MAIN@APP P'] }],
    ['a subroutine by its own name', { name: 'calculate-tax' }, { 'S:TAXS@SECOND': ['P:MAIN@APP P'] }],
    ['by sub-name', { subName: 'CALC*' }, { 'S:TAXS@SECOND': ['P:MAIN@APP P'] }],
    ['nothing for callers of another type', { name: 'BASE', otherType: 'N' }, {}],
    ['nothing for another method', { name: 'TAXS', via: 'F' }, {}],
  ])('bottom-up finds %s', async (_, query, expected) => {
    expect(await direct('APP', { direction: 'referenced', ...query })).toEqual(expected);
  });

  test('an object of a shared library names the libraries that call it', async () => {
    const { items } = await ask('SYSTEM', 'calls', { direction: 'referenced' });
    expect(items).toMatchObject([{ start: { name: 'BASE' }, rows: [], otherLibraries: ['APP', 'TREE'] }]);
  });

  test('pages add up to the whole', async () => {
    const listings = [];
    let cursor;
    do {
      const page = await ask('APP', 'calls', { direction: 'referenced', limit: 2, cursor });
      listings.push(...page.items);
      cursor = page.next;
    } while (cursor);
    expect(listings).toHaveLength(11);
    expect(listings).toEqual((await ask('APP', 'calls', { direction: 'referenced' })).items);
  });

  test('a mistyped library is an error, not an empty answer', async () => {
    const { body } = await local.api.get('/v1/libraries/APPP/calls?direction=using').expect(404);
    expect(body.detail).toBe('There is no library APPP');
  });
});

describe('trees', () => {
  test('top-down marks recursion, repeats, steplibs and missing objects', async () => {
    expect(await tree('TREE', { direction: 'using', name: 'ROOT' })).toEqual([
      '1 A',
      '2 C',
      '3 A rec',
      '3 LEAF',
      '1 B',
      '2 C suppr',
      '1 BASE steplib',
      '1 GONE nfn',
    ]);
  });

  test('the depth limit marks only what goes on', async () => {
    expect(await tree('TREE', { direction: 'using', name: 'B', depth: 2 })).toEqual([
      '1 C',
      '2 A trunc',
      '2 LEAF',
    ]);
  });

  test('a filter stops the walk', async () => {
    expect(await tree('TREE', { direction: 'using', name: 'A', otherName: 'A' })).toEqual(['1 C stop']);
  });

  test('bottom-up reaches the start program', async () => {
    expect(await tree('TREE', { direction: 'referenced', name: 'LEAF' })).toEqual([
      '1 C',
      '2 A',
      '3 C rec',
      '3 ROOT',
      '2 B',
      '3 ROOT',
    ]);
  });
});

describe('what is included', () => {
  const included = async (library) =>
    (await ask(library, 'references', {})).items.map(({ target, library }) => [target, library]);

  test('is what the steplibs gave at cataloging, until the next', async () => {
    await steplibs('USER', 'PARTS');
    await stow(local.api, 'PARTS', { 'LOG.C': "CALLNAT 'OLD'" });
    await stow(local.api, 'USER', { 'JOB.P': 'INCLUDE LOG\nEND', 'LOG.C': "CALLNAT 'NEW'" });
    expect(await included('USER')).toEqual([
      ['LOG', 'PARTS'],
      ['OLD', undefined],
    ]);

    await local.api.post('/v1/libraries/USER/catalog').send({ name: '*' }).expect(200);
    expect(await included('USER')).toEqual([
      ['LOG', 'USER'],
      ['NEW', undefined],
    ]);

    await local.api.post('/v1/libraries/USER/copy').send({ name: '*', to: 'USER2' }).expect(200);
    expect(await included('USER2')).toEqual([
      ['LOG', 'USER2'],
      ['NEW', undefined],
    ]);
  });

  test('if missing, is a diagnostic, and the other references stand', async () => {
    await stow(local.api, 'LACKING', { 'JOB.P': "* head\nINCLUDE ABSENT\nCALLNAT 'STILL'\nEND" });
    expect(await local.stowage.json('diagnostics', 'LACKING')).toMatchObject([
      { object: 'JOB', kind: 'missing', line: 2 },
    ]);
    expect(await local.stowage.json('refs', 'LACKING')).toMatchObject([
      { target: 'ABSENT' },
      { target: 'STILL', line: 3 },
    ]);
  });

  test('an absurd target does not hold up the views', async () => {
    const noise = Array.from({ length: 4000 }, (_, n) => (n * 7919).toString(36)).join('');
    await stow(local.api, 'ABSURD', {
      'ODD.P': `CALL '${noise}'\nCALLNAT H'4100'\nEND`,
      'NEXT.P': calling('ODD'),
    });
    expect(await direct('ABSURD', { direction: 'using', name: 'NEXT' })).toEqual({
      'P:NEXT@ABSURD': ['P:ODD@ABSURD CN'],
    });
  });
});

test("a DDM's users are found in other libraries, also where an older replica stored their analyses", async () => {
  const ddm = `DB: 001 FILE: 011  - STOCK\n  1 AA ${'AMOUNT'.padEnd(32)}  N    5  N D`;
  const updating =
    'DEFINE DATA LOCAL 1 V VIEW OF STOCK 2 AMOUNT END-DEFINE READ V RESET AMOUNT UPDATE END-READ END';
  await steplibs('STORE', 'FILES');
  for (const library of ['FILES', 'APART']) await stow(local.api, library, { 'STOCK.V': ddm });
  for (const library of ['STORE', 'APART']) await stow(local.api, library, { 'COUNT.P': updating });
  const updaters = async () =>
    (
      await ask('FILES', 'uses', {
        direction: 'referenced',
        kind: 'field',
        owner: 'stock',
        name: 'AMOUNT',
        usage: 'U',
      })
    ).items.map(({ library, object }) => `${library}/${object}`);
  expect(await updaters()).toEqual(['STORE/COUNT']);

  await query(
    local.databaseUrl,
    'DELETE FROM projection.xref_key; UPDATE projection.xref_data SET has_keys = NULL',
  );
  expect(await updaters()).toEqual(['STORE/COUNT']);
});

test("a library's counts follow each change", async () => {
  const counts = async () => [
    (await local.api.get('/v1/libraries/TALLY')).body.objects,
    (await ask('TALLY', 'calls', { direction: 'using' })).objectsWithoutXref,
  ];
  await stow(local.api, 'TALLY', { 'A.P': 'END' });
  expect(await counts()).toEqual([1, 0]);
  await local.api.put('/v1/libraries/TALLY/objects/B').send({ type: 'P', text: 'END' }).expect(200);
  expect(await counts()).toEqual([2, 1]);
  await stow(local.api, 'TALLY', { 'B.P': 'END' });
  expect(await counts()).toEqual([2, 0]);
});
