import { beforeAll, describe, expect, test } from 'vitest';
import { outline } from '../support/desk';
import { estateOf } from '../support/estate';
import { stow } from '../support/files';
import { predictOf } from '../support/predict';
import { SAMPLE, useLocalServer } from '../support/stowage';

const local = useLocalServer();
const { get, post, sysmain, text } = estateOf(local);
const { run, rows, error } = predictOf(local);
const drift = async (library) => outline(await get(`/libraries/${library}/drift`));
const document = (library) => post(`/libraries/${library}/documentation`);

beforeAll(() => local.stowage('import', SAMPLE));

describe('stowage document', () => {
  test('writes the system, programs, files and links, so that nothing is undefined and nothing drifts', async () => {
    expect(await local.stowage('document', 'FREIGHT')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('SYSTEM FREIGHT documents FREIGHT'),
    });
    await document('COMMON');
    expect([
      await rows('UNDEFINED MEMBER *,FREIGHT'),
      await rows('UNDEFINED MEMBER *,COMMON'),
      await rows('NOTEXIST PROGRAM'),
      await drift('FREIGHT'),
      await drift('COMMON'),
    ]).toEqual([[], [], [], [], []]);
    expect(await get('/dictionary/PR/BOOK')).toMatchObject({
      abstract: ['Books a shipment for a', 'customer in good standing.'],
      attributes: { type: 'P', member: 'BOOK', library: 'FREIGHT', mode: 'S' },
      children: {
        PR: expect.arrayContaining(['CUSTGETN', 'ONERROR', 'SHIPL', 'QUOTEM', 'NEXTNOS']),
        FI: expect.arrayContaining(['SHIPMENT']),
      },
    });
    expect((await get('/dictionary/EL/PRICE', { file: 'SHIPMENT' })).attributes).toMatchObject({
      format: 'P',
      length: 9,
      decimals: 2,
    });
    expect((await document('FREIGHT')).changed).toBe(0);
  });

  test('leaves active retrieval and the drift report just an added call and a deleted program to find', async () => {
    const inconsistent = async () =>
      (await rows('USING PROGRAM *')).filter((row) => / [L-][D-][I-][U-]/.test(row) && !row.includes('LDIU'));
    const before = await inconsistent();
    await stow(local.api, 'FREIGHT', {
      'VOLUMES.P': (await text('FREIGHT', 'VOLUMES')).replace(/END\s*$/, "CALLNAT 'ROUTEN'\nEND"),
    });
    await sysmain('DELETE OLDRATES IN FREIGHT');
    expect(await rows('NOTEXIST PROGRAM')).toEqual(['PR OLDRATES']);
    expect((await inconsistent()).filter((row) => !before.includes(row))).toEqual([
      ' PR ROUTEN -DIU Add the link',
    ]);
    expect(await local.stowage('drift', 'FREIGHT')).toMatchObject({ code: 4 });
    expect(await drift('FREIGHT')).toEqual([
      'PR VOLUMES -DIU calls PR ROUTEN, without a link',
      'PR OLDRATES has lost its member',
    ]);
  });

  test('keeps what people wrote, and follows the code in the rest', async () => {
    await run(
      'MODIFY PR BOOK,ABSTRACT=Ours,DESCRIPTION=Mine',
      'LINK PR PR BOOK,ADD=IDEA,REMOVE=ONERROR',
      'RENAME PR QUOTE,OFFER',
      'MODIFY EL STATUS,SHIPMENT,ABSTRACT=State',
      'MODIFY EL PRICE,SHIPMENT,EDIT-MASK=Z9',
    );
    const ddm = await text('FREIGHT', 'SHIPMENT', { namespace: 'ddm' });
    await stow(local.api, 'FREIGHT', {
      'SHIPMENT.V': ddm.replace(/ +1 A[CI] .*\r?\n/g, '').replace('P  9.2', 'P 11.2'),
      'BOOK.P': (await text('FREIGHT', 'BOOK')).replace('Books a', 'Enters a'),
      'QUOTE.P': '* New head\nEND',
    });
    expect(await drift('FREIGHT')).toEqual(
      expect.arrayContaining([
        'PR OFFER has other head comments',
        'EL SHIPMENT.PRICE differs',
        'EL SHIPMENT.BOOKED-ON only documented',
        'PR OFFER LDI- no longer calls PR QUOTEM',
      ]),
    );
    await document('FREIGHT');
    const [book, offer, file] = await Promise.all(
      ['PR/BOOK', 'PR/OFFER', 'FI/SHIPMENT'].map((path) => get(`/dictionary/${path}`)),
    );
    expect([
      book.abstract,
      book.description,
      ['IDEA', 'ONERROR'].map((id) => book.children.PR.includes(id)),
    ]).toEqual([['Ours'], 'Mine', [true, false]]);
    expect([offer.abstract, offer.children]).toEqual([['New head'], {}]);
    expect(['STATUS', 'BOOKED-ON'].map((id) => file.children.EL.includes(id))).toEqual([true, false]);
    expect((await get('/dictionary/EL/PRICE', { file: 'SHIPMENT' })).attributes).toMatchObject({
      length: 11,
      'edit-mask': 'Z9',
    });
  });

  test('gives a copy of a library programs of its own, and a missing subroutine a dummy beside a program of its name', async () => {
    await stow(local.api, 'TEST', { 'BOOK.P': 'PERFORM MENU\nEND' });
    await document('TEST');
    expect([(await get('/dictionary/PR/TEST-BOOK')).children, await drift('TEST')]).toEqual([
      { PR: ['MENU-MISSING'] },
      [],
    ]);
  });
});

describe('active retrieval', () => {
  const cobol = (...lines) => `(${['IDENTIFICATION DIVISION.', ...lines].map((line) => `"       ${line}"`)})`;

  beforeAll(async () => {
    const ddm = (name, field) =>
      `DB: 001 FILE: 001  - ${name}\n  1 AA ${field.padEnd(32)}  A    5  N D\n  1 AB NOTE                              A    5`;
    await stow(local.api, 'SHOP', {
      'STOCK.V': ddm('STOCK', 'ITEM'),
      'SHELF.V': ddm('SHELF', 'PIECE'),
      'HELPER.S': 'DEFINE SUBROUTINE TIDY-UP\nIGNORE\nEND-SUBROUTINE\nEND',
      'FORM.M': 'INPUT #A\nRULEVAR F00#A\nINCDIC POSITIVE ;\nEND',
      'BUILT.N': 'END',
      'IDLE.N': 'END',
      'BARE.N': 'END',
      'MAIN.P':
        "DEFINE DATA LOCAL 1 V VIEW OF SHELF 2 PIECE 2 NOTE 1 W VIEW OF LOST 2 X (A1) END-DEFINE\nFIND V WITH PIECE = 'A'\nNOTE := 'B'\nUPDATE\nEND-FIND\nREAD W\nEND-READ\nCALLNAT 'BUILT'\nCALLNAT 'PLANNED'\nCALLNAT 'BARE'\nCALLNAT 'NOWHERE'\nCALLNAT 'SKETCH'\nPERFORM TIDY-UP\nCALL 'RATE'\nEND",
    });
    const program = (id, more = '') => `ADD PR S-${id},MEMBER=${id},LIBRARY=SHOP${more}`;
    await run(
      'INCORPORATE DDM S*,SHOP',
      'RENAME FILE SHELF,MASTER=STOCK,TYPE=D',
      `PREPROCESS COBOL RATES,TEXT=${cobol('PROGRAM-ID. RATE.', 'PROCEDURE DIVISION.', "ENTRY 'SPARE'.")}`,
      'ADD PR S-RATES,MEMBER=RATES,TYPE=E,LANGUAGE=CO,ENTRIES=RATE',
      ...['MAIN', 'BUILT', 'IDLE', 'PLANNED', 'SKETCH', 'DREAM'].map((id) => program(id)),
      program('HELPER', ',FUNCTION=CLEAN-UP'),
      'LINK PR PR S-MAIN,ADD=(S-BUILT,S-IDLE,S-DREAM,S-PLANNED,S-HELPER,S-GHOST)',
      'ADD SY SHOP,LIBRARY=SHOP',
      'LINK SY PR ADD=(S-MAIN,S-DREAM)',
      'ADD SY PLAN',
      'ADD VE POSITIVE,STATUS=A',
      'ADD VE SPARE',
    );
  });

  test.each([
    [
      'USING PROGRAM S-MAIN',
      /^PR S-MAIN, PR S-BUILT LDIU, PR S-IDLE LDI- .*, PR S-DREAM LD-- .*, PR S-PLANNED LD-U .*, PR S-HELPER LDIU Entry not in Docu, PR S-GHOST L--- .*, PR BARE --IU .*, PR NOWHERE ---U .*, PR S-SKETCH -D-U .*, PR S-RATES -DIU Add the link$/,
    ],
    ['USING FILE S-MAIN', /^PR S-MAIN, FI SHELF -DIU .*, FI LOST ---U/],
    [
      'CONTAINING PROGRAM SHOP',
      /^SY SHOP, PR S-MAIN LDIU, PR S-DREAM LD-- .*, ME BARE --IU .*, PR S-BUILT -DIU/,
    ],
    ['NOTEXIST PROGRAM S-*', /^PR S-DREAM,PR S-PLANNED,PR S-SKETCH$/],
    ['NOTEXIST SYSTEM', /^SY PLAN >>>no pointer<<<$/],
    ['LIST MEMBER RATES', /^ME RATES, EN RATE, EN RATES, EN SPARE <<< not documented$/],
    ['SELECT MEMBER B*,SHOP,TYPE=N', /^ME BARE >>>Member not documented<<<,ME BUILT$/],
    ['LIST MEMBER *,SHOP,,2020-01-01', /^$/],
    ['REFERENCED ENTRY ENTRY=RATE', /^EN RATE, ME MAIN$/],
    ['UNUSED ENTRY RATES', /^EN RATES of PR S-RATES,EN SPARE/],
    ['REFERENCED PROGRAM S-R*', /^PR S-RATES, ME MAIN$/],
    ['COUNT PROGRAM S-R*,LANGUAGE=CO', /^$/],
    ['UNUSED PROGRAM S-*', /^PR S-RATES, EN RATES, EN SPARE$/],
    ['ELEMENTS MEMBER *,SHOP', /ME IDLE >>>no file used<<<,ME MAIN, FI SHELF D, FI LOST$/],
    ['DYNAMIC MEMBER', /^ME MAIN, FI SHELF D$/],
    ['DYNAMIC FILE', /^FI SHELF, ME MAIN$/],
    ['REFERENCED ELEMENT *,STOCK', /^$/],
    ['REFERENCED ELEMENT *,STOCK,USE=S,MASTER=Y', /^EL STOCK.ITEM, ME MAIN$/],
    ['REFERENCED ELEMENT N*,SHELF,USE=M', /^EL SHELF.NOTE, ME MAIN$/],
    ['REFERENCED ELEMENT N*,SHELF,USE=O', /^$/],
    ['UNUSED ELEMENT *,S*K', /^EL STOCK.ITEM not used,EL STOCK.NOTE not used$/],
    ['UNUSED ELEMENT *,TARIFF', /used, but not updated/],
    ['UNUSED FILE SHELF', /^FI SHELF never deleted from$/],
    ['UNDEFINED FILE L*', /^FI LOST, ME MAIN$/],
    ['UNDEFINED ELEMENT FILE=LOST', /^EL LOST.X, ME MAIN$/],
    ['UNDEFINED LIBRARY', /^LB \*SYSCOB\* >>>library not documented<<<$/],
    ['ELEMENTS LIBRARY SHOP', /^LB SHOP, ME BARE >>>not documented<<<, ME BUILT,/],
    ['REFERENCED VERIFICATION', /^VE POSITIVE, ME FORM Automatic rule used as a free one$/],
    ['UNUSED VERIFICATION', /^VE SPARE$/],
  ])('%s', async (command, pattern) => expect((await rows(command)).join()).toMatch(pattern));

  test('counts by library and usage, and marks what is implemented', async () => {
    expect((await run('COUNT FILE SHELF')).dictionary.rows[1]).toMatchObject({
      id: 'SHOP',
      facts: { members: 1, R: 1, S: 1, U: 1 },
    });
    expect((await run('SET OUTPUT MARK-IMPL=Y,SHOW-IMPL=Y', 'LIST PROGRAM S-*,MEM=*I*')).report).toMatch(
      /S-BUILT +\* .*\n +Implemented: BUILT in SHOP, FNR 32, DBNR 10, type N/,
    );
  });

  test("syncs a program's lists with the code", async () => {
    const marks = async (parameters) =>
      (await rows(`LINK PROGRAM PR S-MAIN,${parameters}`)).map((row) => row.slice(3)).join();
    expect(await marks('SYNC=ACTIVE')).toMatch(
      /^S-BUILT <active,S-IDLE <unused,.*BARE <active \*NOT DOCUMENTED\*/,
    );
    expect(await marks('SYNC=RESET')).not.toMatch(/BARE|GHOST/);
    expect(await marks('SYNC=UPDATE,CREATE=Y')).not.toMatch(/unused|NOT DOC/);
    expect((await get('/dictionary/PR/BARE')).attributes).toMatchObject({ member: 'BARE', library: 'SHOP' });
    expect(await rows('EDIT PROGRAM ENTRY S-RATES,SYNC=ACTIVE')).toEqual([
      'EN RATE <active',
      'EN RATES <active',
      'EN SPARE <active',
    ]);
    expect(await error('LINK PROGRAM FI S-DREAM,SYNC=UPDATE')).toContain('finds no member');
  });

  test('loses the members whose XRef data is deleted, and redocuments from their sources', async () => {
    expect(await rows('SPECIAL XREF N,FORM,SHOP')).toEqual(['ME FORM XRef data deleted']);
    expect(await rows('REDOCUMENT PROGRAM FORM,SHOP,SOURCE=X')).toEqual([]);
    expect(
      await rows('REDOCUMENT PROGRAM FORM,SHOP,PREFIX=OLD,LIBRARY-PREFIX=Y,POINTER-FNR=N,DEFAULT-OWNER=ME'),
    ).toEqual(['PR OLD-SHOP-FORM Added']);
    expect(await get('/dictionary/PR/OLD-SHOP-FORM')).toMatchObject({
      owners: ['ME'],
      attributes: expect.not.objectContaining({ fnr: 32 }),
    });
  });
});
