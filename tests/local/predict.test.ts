import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { query } from '../support/database';
import { INVOICE, outline } from '../support/desk';
import { estateOf, grant } from '../support/estate';
import { folderWith, stow } from '../support/files';
import { LEDGER_DDM } from '../support/ledger';
import { predictOf } from '../support/predict';
import { useLocalServer } from '../support/stowage';

const local = useLocalServer();
const { get, put, post, undo, userWith, text: sourceOf } = estateOf(local);
const { run, rows, error, send } = predictOf(local);

describe("Predict's own examples", () => {
  test('maintain objects', async () => {
    await run(
      ...INVOICE,
      'ADD PROGRAM INV-PRINT,TYPE=N,MEMBER=INVPRINT,LIBRARY=BILLLIB',
      'ADD FILE CORP-STD,TYPE=Z',
    );
    expect(await rows('ADD SYSTEM BILLING')).toEqual(['SY BILLING Added']);
    await run(
      'COPY PROGRAM INV-PRINT,INV-MAIL',
      'MODIFY PROGRAM MEMBER=INVMAIL',
      'LINK SYSTEM PR BILLING,ADD=(INV-PRINT,INV-MAIL)',
    );
    expect((await get('/dictionary/PR/INV-MAIL')).attributes).toEqual({
      type: 'N',
      member: 'INVMAIL',
      library: 'BILLLIB',
    });
    expect(await rows('LINK SYSTEM PR BILLING')).toEqual(['PR INV-PRINT', 'PR INV-MAIL']);
    await run('DEFAULT FILE TEXT=Purpose:');
    expect((await run('EDIT FILE DESCRIPTION INVOICE')).dictionary.text).toBe('Purpose:');
  });

  test('maintain fields, standards and extracts', async () => {
    await run(
      'COPY FILE INVOICE,INVOICE-OLD',
      'ADD ELEMENT DUE-DATE,INVOICE,ISSUE-DATE',
      'MODIFY FORMAT=D,LENGTH=6',
    );
    expect((await get('/dictionary/FI/INVOICE')).children.EL).toEqual([
      'NUMBER',
      'ISSUE-DATE',
      'DUE-DATE',
      'TOTAL',
    ]);
    await run('PUSH FILE INVOICE,CORP-STD', 'MODIFY ELEMENT TOTAL,INVOICE,LENGTH=5');
    expect((await get('/dictionary/EL', { file: 'CORP-STD', id: '*DATE' })).items).toHaveLength(2);
    await run('FORCE FILE CORP-STD');
    expect((await get('/dictionary/EL/TOTAL', { file: 'INVOICE' })).attributes).toMatchObject({
      length: 9,
      'standard-file': 'CORP-STD',
    });
    await run('BUILD EXTRACT REL-7 LIST PROGRAM INV*');
    expect((await get('/dictionary/ET/REL-7')).entries.map(({ id }) => id)).toEqual([
      'INV-MAIL',
      'INV-PRINT',
    ]);
  });

  test('generate and redocument', async () => {
    await run('MODIFY ELEMENT TOTAL,INVOICE,DESCRIPTOR=D', 'LOGON BILLLIB', 'GENERATE DDM INVOICE');
    expect(await sourceOf('BILLLIB', 'INVOICE', { namespace: 'ddm' })).toMatch(
      /^DB: 003 FILE: 012 +- INVOICE[^]*AC TOTAL +P +9\.2 +N D/,
    );
    const view = 'DEFINE DATA LOCAL 1 V VIEW OF INVOICE 2 NUMBER 2 TOTAL END-DEFINE\n';
    await stow(local.api, 'BILLLIB', {
      'INVPRINT.N': `${view}READ V\nDISPLAY NUMBER\nEND-READ\nEND`,
      'INVMENU.P': `* The menu\n${view}CALLNAT 'INVPRINT'\nFIND V WITH NUMBER = 1\nTOTAL := 0\nUPDATE\nEND-FIND\nEND`,
    });
    expect(await rows('UNDEFINED MEMBER *,BILLLIB')).toEqual(['ME INVMENU']);
    expect(await rows('REDOCUMENT PROGRAM LIBRARY=BILLLIB,PROCESS-OPT=A,SYSTEM=BILLING,FILE-LIST=Y')).toEqual(
      ['PR INVMENU Added', 'PR INV-PRINT Documented'],
    );
    expect(await get('/dictionary/PR/INVMENU')).toMatchObject({
      abstract: ['The menu'],
      children: { FI: ['INVOICE'] },
    });
    expect((await get('/dictionary/SY/BILLING')).children.PR).toEqual(['INV-PRINT', 'INV-MAIL', 'INVMENU']);
  });

  test('retrieve', async () => {
    await run(
      ...['FINANCE', 'TAX', 'RETIRED'].map((id) => `ADD KEYWORD ${id}`),
      'MODIFY PR INV-PRINT,KEYWORDS=(FINANCE,TAX)',
      'MODIFY PR INV-MAIL,KEYWORDS=(FINANCE,TAX,RETIRED)',
      'ADD PR LOOSE',
    );
    expect(
      await rows(
        'SET RESTRICTION KEY=FINANCE,KEY2=TAX,KEY-OP=AND,KEY-NOT=RETIRED',
        'LIST PROGRAM INV*,BILLING,TYPE=N',
      ),
    ).toEqual(['PR INV-PRINT']);
    expect(await rows('FREE PROGRAM ANY')).toEqual(['PR LOOSE No parent of type PR, SY']);
    expect(await rows('EXECMODEL SYSTEM BILLING,MODEL=EX,MODE=X')).toEqual([
      'SY BILLING',
      ' FI INVOICE',
      ' PR INV-MAIL',
      ' PR INV-PRINT',
      ' PR INVMENU',
    ]);
    const { dictionary } = await run('DIFFERENCE FILE INVOICE,INVOICE-OLD,D,Y,EXISTENCE=X,FIELD-DEF=X');
    expect(dictionary.rows.map(({ id, lines }) => `${id} ${lines}`)).toEqual([
      'DUE-DATE Only in INVOICE',
      'TOTAL DESCRIPTOR: D <> (none)',
    ]);
  });

  test('retrieve against the code', async () => {
    expect(await rows('UNDEFINED MEMBER *,BILLLIB')).toEqual([]);
    expect(await rows('UNUSED ELEMENT *,INVOICE,USE=U')).toEqual([
      'EL INVOICE.DUE-DATE no usage U',
      'EL INVOICE.ISSUE-DATE no usage U',
    ]);
    expect(await rows('REFERENCED FILE INVOICE,MASTER=Y,SET=Y')).toEqual([
      'FI INVOICE',
      ' ME INVMENU',
      ' ME INVPRINT',
    ]);
    expect((await get('/libraries/BILLLIB/sets/1')).entries).toEqual([
      { name: 'INVMENU', type: 'P' },
      { name: 'INVPRINT', type: 'N' },
    ]);
    await run(
      'RENAME PROGRAM INVMENU,INV-MENU',
      'LINK PR PR ADD=INV-MAIL',
      'MODIFY SYSTEM BILLING,LIBRARY=BILLLIB',
      'ADD LS BILL-PROD',
      'LINK LS SY ADD=BILLING',
    );
    expect(await error('USING PROGRAM INV-MENU,LIB-STRUCTURE=BILL-PROD')).toContain(
      'needs LIBRARY, FNR and DBNR',
    );
    await run('MODIFY SYSTEM BILLING,FNR=32,DBNR=10');
    expect(await rows('USING PROGRAM INV-MENU,LIB-STRUCTURE=BILL-PROD')).toEqual([
      'PR INV-MENU',
      ' PR INV-MAIL LD-- Build and call it, or remove link and object',
      ' PR INV-PRINT -DIU Add the link',
    ]);
  });

  test('administer', async () => {
    await run('DISCONNECT DDM INVOICE');
    expect(await rows('SELECT DDM')).toEqual([]);
    expect(await error('LOGON BILLLIB', 'GENERATE DDM INVOICE')).toContain('REPLACE=Y');
    expect(await rows('SELECT DDM')).toEqual([]);
    expect(await rows('SPECIAL SET TO-DATE=2024-01-01')).toEqual([]);
    expect(await rows('SPECIAL SET TO-DATE=2999-01-01')).toEqual(['LB BILLLIB Deleted']);
    expect((await get('/libraries/BILLLIB/sets')).items).toEqual([]);
    expect(await error('GENERATE TABLESPACE ANY,X=1')).toContain('needs a live DB2 system');
    expect(await error('NPRLOGON')).toContain('needs a live Entire System Server');
  });
});

describe('a session', () => {
  test('keeps the type and the hot objects, but not for FREE, and forgets them when told', async () => {
    expect(await rows('DISPLAY PROGRAM LOOSE', 'LIST')).toEqual(['PR LOOSE']);
    expect(await rows('DISPLAY PROGRAM LOOSE', 'FREE PROGRAM PR')).toEqual(
      ['INV-MENU', 'INV-PRINT', 'LOOSE'].map((id) => `PR ${id} No parent of type PR`),
    );
    expect(await rows('DISPLAY PROGRAM LOOSE', 'RESETHOT', 'LIST')).toHaveLength(4);
    expect(await error('RETRIEVE KEYWORD', 'MENU', 'LIST')).toContain('a type');
    expect((await run('LIST KY T*', 'LAST')).report).toBe('LIST KY T*');
    expect(await rows('ADD VM HOST', 'SET VM HOST', 'ADD DATABASE NEW')).toEqual([
      'DA NEW Added',
      'VM HOST Changed',
    ]);
    expect((await run('? ADD SY')).report).toMatch(/ADD SYSTEM ID\n.*LIBRARY=/);
  });

  test('queues hits in a workplan, which NEXT works off from either end', async () => {
    await run('SELECT KEYWORD *,QUEUE=DISPLAY');
    expect([await rows('NEXT -'), await rows('NEXT')]).toEqual([['KY TAX'], ['KY FINANCE']]);
    expect(await rows('PLAN')).toEqual([expect.stringContaining("DISPLAY KY 'RETIRED'")]);
  });

  test('runs in a job, with other characters, parameters on the next line, and files in any encoding', async () => {
    const folder = folderWith({ 'text.txt': Buffer.from('\uFEFFGrüße\r\nzwei\r\n', 'utf16le') });
    const job = [
      'GLOBALS ID=; IA=~',
      'PREDICT',
      'ADD OBJECTTYPE JB;WORD~JOB',
      'ADD JOB',
      'NIGHT;ABSTRACT~Late',
      `EDIT JOB DESCRIPTION NIGHT;FROM-PATH~${folder}/text.txt`,
      `LIST JOB TO-PATH~${folder}/out.txt`,
      `LIST JOB TO-PATH~${folder}/out.txt`,
      'FIN',
    ];
    expect(await local.stowage.withInput(job.join('\n'), 'batch', '-')).toMatchObject({
      code: 12,
      stderr: expect.stringMatching(/Line 8: .*exists. REPLACE=Y/),
    });
    expect(await get('/dictionary/JB/NIGHT')).toMatchObject({
      abstract: ['Late'],
      description: 'Grüße\nzwei',
    });
    expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toContain('JB NIGHT');
    expect(
      (await local.stowage('predict', '--csv', "MODIFY JOB NIGHT,ABSTRACT='=SUM(1)'\nLIST")).stdout,
    ).toContain(",'=SUM(1)");
    expect(await local.stowage('predict', '--check', 'LIST PROGRAM\nLOGO')).toMatchObject({
      code: 12,
      stderr: expect.stringContaining('LOGOFF or LOGON'),
    });
  });

  test('exports a text to a member, and imports it from there', async () => {
    await run('EDIT JOB DESCRIPTION NIGHT,TO-MEMBER=NOTES,TO-LIBRARY=BILLLIB');
    expect(await error('EDIT JOB DESCRIPTION NIGHT,TO-MEMBER=NOTES,TO-LIBRARY=BILLLIB')).toContain(
      'REPLACE=Y',
    );
    expect(
      (await run('EDIT FILE DESCRIPTION INVOICE,FROM-MEMBER=NOTES,FROM-LIBRARY=BILLLIB,LINES=2')).dictionary
        .text,
    ).toBe('Purpose:\nzwei');
  });
});

describe('history and undo', () => {
  test('reverse a rename whole, and a generated DDM in both places', async () => {
    const before = await get('/dictionary/FI');
    const { commandId } = await run('RENAME FILE INVOICE,BILL');
    expect((await rows('HISTORY FILE INVOICE'))[0]).toBe(
      'FI INVOICE purged by PREDICT RENAME FILE INVOICE,NEW-ID=BILL',
    );
    expect((await undo()).undone.commandId).toBe(commandId);
    expect(await get('/dictionary/FI')).toEqual(before);
    await run('GENERATE DDM INVOICE,SCRATCH');
    expect((await undo()).changes.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['INVOICE', 'EXT INVOICE,DD']),
    );
  });

  test('refuse to remove what has been linked since', async () => {
    const { commandId } = await run('ADD PROGRAM FRESH');
    await run('LINK SYSTEM PR BILLING,ADD=FRESH');
    expect((await undo(commandId)).detail).toContain('as SYSTEM BILLING names it');
  });

  test('a dry run and a retry change nothing more', async () => {
    const add = (headers) =>
      local.api
        .post('/v1/predict')
        .set(headers)
        .send({ verb: 'ADD', type: 'NW', parameters: { ID: 'ONCE' } });
    await add({ 'stowage-dry-run': 'true' }).expect(200);
    const [first, second] = [
      await add({ 'idempotency-key': 'k' }).expect(200),
      await add({ 'idempotency-key': 'k' }).expect(200),
    ];
    expect(second.body).toEqual(first.body);
    await add({}).expect(409);
  });

  test('no link of several made at once is lost', async () => {
    const ids = [...'ABCDEF'];
    await Promise.all(ids.map((id) => run(`ADD NODE ${id},PARENT=ONCE`)));
    expect((await get('/dictionary/NW/ONCE')).children.NO.sort()).toEqual(ids);
  });
});

test('a reader retrieves and keeps a workplan, an editor documents, and only an administrator defines', async () => {
  const [reader, editor] = [
    await userWith('READER', [grant('read', 'OTHER')]),
    await userWith('EDITOR', [grant('read dictionary', '*')]),
  ];
  const outcome = async ({ api }, command) => (await predictOf({ api }).send(command)).result?.number ?? 0;
  const commands = [
    'LIST PROGRAM',
    'PLAN ADD=LAST',
    'ADD SERVER S',
    'ADD MODEL M,TYPE=SY,PATHS=SY>PR',
    'DEFAULT FILE OWNER=F',
    'SPECIAL XREF N,*,BILLLIB',
  ];
  expect(await Promise.all(commands.map((command) => outcome(reader, command)))).toEqual([
    0, 0, 9002, 9002, 9002, 9002,
  ]);
  expect(await Promise.all(commands.map((command) => outcome(editor, command)))).toEqual([
    0, 0, 0, 9002, 9002, 9002,
  ]);
  expect(await predictOf(reader).rows('LIST MEMBER')).toEqual([]);
  await reader.api.get('/v1/dictionary/WPL').expect(400);
});

test('generated SQL runs in Postgres', async () => {
  await send('INCORPORATE DDM FROM-PATH=ledger', {}, LEDGER_DDM);
  await run(
    'ADD VE OPEN,FORMAT=A,TYPE=N,VALUES=X',
    'GENERATE RULE OPEN,S',
    'LINK EL VE STATUS,LEDGER,ADD=OPEN',
    'ADD FILE PAID,TYPE=E',
    'ADD EL STATUS,PAID,FORMAT=A,LENGTH=1',
    "EDIT FILE SUBQUERY PAID,TEXT='FROM LEDGER WHERE IS_PAID'",
  );
  const generated = async (word, id = 'LEDGER') => (await run(`GENERATE ${word} ${id}`)).dictionary.text;

  await query(local.databaseUrl, (await generated('SQL-CREATE')) + (await generated('SQL-CREATE', 'PAID')));
  const insert = (status) =>
    query(local.databaseUrl, `INSERT INTO ledger (isn, status, is_paid) VALUES (1, '${status}', true)`);
  await expect(insert('X')).rejects.toThrow('check constraint');
  await insert('O');
  expect(
    await query(local.databaseUrl, 'SELECT * FROM paid, (SELECT count(*) FROM ledger_entry_count) nested'),
  ).toEqual([{ status: 'O', count: '0' }]);
});

describe('SYSHELP', () => {
  const help = (parameters) => get('/predict/help', parameters);
  const field = { filename: 'INVOICE', fieldname: 'TOTAL' };

  test('pages an abstract, and walks the verifications of a field', async () => {
    await run(
      `MODIFY EL TOTAL,INVOICE,ABSTRACT=(${[...'12345678']}),SYNONYMS=CO:AMOUNT,DESCRIPTION=Long`,
      'ADD VE SIZES,TYPE=T,VALUES=(1 /* small,2),STATUS=A,ABSTRACT=Sizes',
      'ADD VE LIMIT,TYPE=L,VALUES=9,STATUS=A,ABSTRACT=Limit',
      'LINK EL VE TOTAL,INVOICE,ADD=(SIZES,LIMIT)',
    );
    const first = await help({ ...field, inftype: 'C' });
    expect([first.rsp, first.helpinf.length, first.startlin, first.vename, first.vetype]).toEqual([
      '00',
      240,
      9,
      'SIZES',
      'T',
    ]);
    expect(await help({ ...field, inftype: 'C', startlin: 9 })).toMatchObject({
      rsp: '03',
      lines: ['Sizes', 'Limit'],
      startlin: 1,
    });
    expect(await help({ ...field, inftype: 'T' })).toMatchObject({
      rsp: '03',
      vename: '',
      values: [{ value: '1', label: 'small' }, { value: '2' }],
    });
    expect(await help({ ...field, inftype: 'V', vename: 'SIZES' })).toMatchObject({
      rsp: '03',
      lines: ['Sizes'],
      vename: 'LIMIT',
    });
    expect(await help({ ...field, inftype: 'V', vename: 'SIZES', startlin: 0 })).toMatchObject({
      lines: ['Limit'],
      vename: '',
    });
    expect((await help({ ...field, inftype: 'C', whole: true })).lines).toHaveLength(10);
  });

  test('finds a field by synonym and by view, and a map along the steplibs', async () => {
    await stow(local.api, 'BILLLIB', {
      'AREA.L': 'DEFINE DATA LOCAL 1 BILLS VIEW OF INVOICE 2 TOTAL END-DEFINE',
    });
    await put('/libraries/FRONT', { steplibs: ['BILLLIB'] });
    await run(
      'ADD PR ANY-MAP,TYPE=M,MEMBER=SCREEN,LIBRARY=ELSE,ABSTRACT=Any',
      'ADD PR OUR-MAP,TYPE=M,MEMBER=SCREEN,LIBRARY=BILLLIB,ABSTRACT=Ours',
    );
    expect((await help({ inftype: 'E', fieldname: 'BILLS.AMOUNT', library: 'FRONT' })).lines).toEqual([
      'Long',
    ]);
    expect([
      (await help({ inftype: 'P', filename: 'SCREEN', library: 'FRONT' })).lines,
      (await help({ inftype: 'P', filename: 'SCREEN' })).lines,
    ]).toEqual([['Ours'], ['Any']]);
  });

  test.each([
    [{ inftype: 'Z' }, '01'],
    [{ inftype: 'F', filename: 'NONE' }, 'FF'],
    [{ inftype: 'C', fieldname: 'TOTAL' }, 'FF'],
    [{ inftype: 'T', fieldname: 'INVOICE.NUMBER' }, '04'],
  ])('answers %j with %s', async (parameters, rsp) => expect((await help(parameters)).rsp).toBe(rsp));
});

test('what an earlier release stored opens, and an undo brings it back', async () => {
  await local.stop();
  const early = {
    type: 'SY',
    id: 'EARLY',
    attributes: { library: 'OLD' },
    children: {},
    abstract: ['Kept'],
    description: '',
  };
  await query(
    local.databaseUrl,
    `WITH head AS (UPDATE predict.log_head SET position = position + 1 RETURNING *)
     INSERT INTO predict.event SELECT position, 'dictionary', 'dictionary', (body::jsonb || jsonb_build_object('position', position, 'id', gen_random_uuid(),
       'commandid', gen_random_uuid(), 'subject', 'dictionary', 'data', '${JSON.stringify(early)}'::jsonb))::text, 'early', time
     FROM head, (SELECT body, time FROM predict.event WHERE body LIKE '%dictionary.saved%' LIMIT 1) model;
     DROP TABLE predict.dictionary_change, projection.dictionary_change;
     DELETE FROM predict.migrations WHERE name LIKE 'DictionaryChanges%'; DELETE FROM projection.migrations WHERE name LIKE 'DictionaryChanges%'`,
  );
  await local.start();
  await run('MODIFY SYSTEM EARLY,ABSTRACT=Changed');
  await expect.poll(async () => (await post('/undo')).changes, { timeout: 60_000 }).toHaveLength(1);
  expect(await get('/dictionary/SY/EARLY')).toEqual(early);
  expect(outline((await run('LIST SYSTEM')).dictionary)).toEqual(['SY BILLING', 'SY EARLY']);
});
