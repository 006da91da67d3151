import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { publicRoutes } from '@stowage/contracts';
import { beforeEach, describe, expect, test } from 'vitest';
import { query } from '../support/database';
import { estateOf, grant } from '../support/estate';
import { filesIn, folderWith, stow } from '../support/files';
import { SAMPLE, useLocalServer } from '../support/stowage';

const local = useLocalServer();
const { sysmain, hold, held, write, texts, put, get, empty, text, undo, userWith } = estateOf(local);
const json = (...args) => local.stowage.json(...args);
const callersOf = async (library, name) =>
  (await get(`/libraries/${library}/calls`, { direction: 'referenced', name })).items.flatMap(({ rows }) =>
    rows.map((row) => row.name),
  );

async function exported(library) {
  const folder = folderWith();
  await local.stowage('export', library, folder);
  return { files: filesIn(folder), references: await json('refs', library) };
}

async function moment() {
  const time = new Date().toISOString();
  await sleep(5);
  return time;
}

beforeEach(empty);

describe('history', () => {
  test('says who changed an object, when and by which command; and shows it as it was', async () => {
    const { api } = await userWith('ANNA', [grant('*', '*')]);
    await hold('H1/A.P SC', 'first');
    await write('H1/7/1 Seven');
    const then = await moment();
    await api.put('/v1/libraries/H1/objects/A').send({ type: 'P', text: 'second' });
    await api.post('/v1/commands/sysmain').send({ command: 'move a fm h1 to h2' });
    await sysmain('DELETE E 7 IN H1');

    const entries = await json('history', 'H1', 'A');
    expect(entries).toMatchObject([
      {
        actor: 'ANNA',
        verb: 'deleted',
        exists: false,
        to: { library: 'H2' },
        command: expect.stringMatching(/^MOVE ALL A /),
      },
      { actor: 'ANNA', verb: 'saved', command: 'SAVE A IN H1' },
      { verb: 'stowed' },
    ]);
    expect((await json('history', '--user', 'anna', '--commands')).map(({ changes }) => changes)).toEqual([
      3, 1,
    ]);
    expect((await json('history', 'H1', '7')).map(({ verb }) => verb)).toEqual(['deleted', 'added']);
    expect(await json('history', 'H1', '--until', then)).toHaveLength(3);

    for (const asOf of [then, String(entries[2].position)]) {
      expect((await local.stowage('show', 'H1', 'A', '--as-of', asOf)).stdout).toBe('first');
      expect(await json('list', 'H1', '--as-of', asOf)).toMatchObject([
        { name: 'A', version: entries[2].position },
      ]);
    }
    expect(await text('H1', 'A', { asOf: entries[1].position })).toBe('second');
    expect(await json('list', '--as-of', then)).toMatchObject([{ name: 'H1', objects: 1, messages: 1 }]);
    expect(await json('messages', 'H1', '--as-of', then)).toMatchObject([{ short: 'Seven' }]);
    for (const command of [
      ['list', 'H1'],
      ['show', 'H1', 'A'],
    ])
      expect((await local.stowage(...command, '--as-of', '20261219')).stderr).toContain(
        'The log ends at position',
      );
    expect(await json('list', 'H1', '--as-of', '2001-01-01')).toEqual([]);
    expect((await local.stowage('list', 'H1', '--as-of', '2026-02-30')).stderr).toContain(
      'expected a position, or a date',
    );
  });

  test('half a character is refused in names and texts, and harmless in a source', async () => {
    await local.api.put('/v1/libraries/ODD/messages/1').send({ short: 'a\ud83d' }).expect(400);
    await hold('ODD/S.S SCX', `DEFINE SUBROUTINE ${'A'.repeat(31)}😀`);
    await local.api.post('/v1/libraries/ODD/rename').send({ name: 'S', newName: 'r\ud83d' }).expect(400);
    expect(await json('list', 'ODD', '--as-of', '2999-01-01')).toHaveLength(1);
    expect((await local.stowage('sysmain', '--dry-run', 'DELETE S IN ODD')).code).toBe(0);
  });

  test('counts the past objects of each library apart', async () => {
    await stow(local.api, 'PAST1', { 'A.P': 'END', 'B.N': 'END' });
    await local.api.put('/v1/libraries/PAST2/messages/1').send({ short: 'One' }).expect(200);
    await stow(local.api, 'PAST3', { 'A.P': 'END', 'B.P': 'END' });
    const { items } = await get('/libraries', { name: 'PAST*', asOf: '2999-01-01' });
    expect(items.map(({ types }) => types)).toEqual([{ N: 1, P: 1 }, {}, { P: 2 }]);
  });

  test('pages without gaps or repeats', async () => {
    await hold(['PAGE/A.P S', 'PAGE/B.P S']);
    await sysmain('COPY * FM PAGE TO PAGE2');
    const paged = [];
    for (let page = {}; paged.length === 0 || page.next; paged.push(...page.items))
      page = await get('/history', { library: 'PAGE*', limit: 2, cursor: page.next });
    expect([paged.length, paged]).toEqual([6, (await get('/history', { library: 'PAGE*' })).items]);
  });
});

describe('undo', () => {
  test('of an import removes it all; of a range DELETE gives the same bytes and references', async () => {
    const { id } = await json('import', SAMPLE);
    const before = await exported('FREIGHT');
    await local.stowage('sysmain', 'DELETE * IN FREIGHT');
    expect((await local.stowage('undo')).code).toBe(0);
    expect(await exported('FREIGHT')).toEqual(before);

    const redo = await undo(id);
    expect((await json('list')).filter(({ name }) => ['FREIGHT', 'COMMON'].includes(name))).toEqual([]);
    await undo(redo.commandId);
    expect(await exported('FREIGHT')).toEqual(before);
  });

  test('gives back the XRef data that was there, not what cataloging would give now', async () => {
    await stow(local.api, 'U', { 'CC.C': "CALLNAT 'OLD'", 'A.P': 'INCLUDE CC\nEND' });
    await stow(local.api, 'U', { 'CC.C': "CALLNAT 'NEW'" });
    await stow(local.api, 'V', { 'A.N': 'END' });
    for (const command of [
      'COPY A FM V TO U REPLACE',
      'CATALOG A IN U',
      'UNCAT A IN U',
      'RENAME A AS B IN U',
    ]) {
      const { commandId } = await sysmain(command);
      expect(await callersOf('U', 'OLD')).toEqual([]);
      await undo(commandId);
      expect([await callersOf('U', 'OLD'), await callersOf('U', 'NEW'), await held('U')]).toEqual([
        ['A'],
        [],
        ['U/A.P SCX', 'U/CC.C S'],
      ]);
    }
  });

  test('refuses, naming what has changed since, and changes nothing in either log', async () => {
    const folder = folderWith({
      'W/SRC/A.NSP': 'END',
      'W/SRC/B.NSP': 'END',
      'W/ERR/N01APMSL.ERR': '0001E one\n',
    });
    const { id } = await json('import', folder);
    await write('W/1/1 edited');
    expect(await local.stowage('undo', id)).toMatchObject({
      code: 12,
      stderr: expect.stringContaining('message 1/1 in W, by'),
    });
    await hold('W/B.P S', 'edited');
    expect((await undo(id)).detail).toMatch(
      /^Nothing was undone[^\n]*\n {2}program B in W, by \S+ with command \S+$/,
    );
    expect([await held(), await texts()]).toEqual([['W/A.P SCX', 'W/B.P S'], ['W/1/1 edited']]);
  });

  test("alone it goes back through the caller's own commands", async () => {
    const { api } = await userWith('BERT', [grant('*', '*')]);
    const bare = () => api.post('/v1/undo').send({});
    for (const text of ['one', 'two', 'three'])
      await api.put('/v1/libraries/STACK/objects/A').send({ type: 'P', text });
    await hold('STACK/OTHERS.P S');
    const { body: first } = await bare();
    await api.post('/v1/undo').send({ commandId: first.commandId }).expect(200);
    const seen = [await text('STACK', 'A')];
    for (const step of [1, 2]) seen[step] = await bare().then(() => text('STACK', 'A'));
    expect(seen).toEqual(['three', 'two', 'one']);
    await bare().expect(200);
    await bare().expect(404);
    expect(await held()).toEqual(['STACK/OTHERS.P S']);
  });

  test('twice is refused, a retry is not; a lock stops it, and can itself be undone', async () => {
    await hold('L/A.P S');
    const { commandId } = await sysmain('DELETE A IN L');
    await put('/libraries/L/lock', { locked: true });
    expect((await undo(commandId)).detail).toContain('PAC Locked');
    expect((await undo()).changes).toEqual([
      { library: 'L', name: 'L', type: 'library', effect: 'restored' },
    ]);
    const retried = async () =>
      (await local.api.post('/v1/undo').set('idempotency-key', 'u').send({ commandId }).expect(200)).body;
    const first = await retried();
    expect((await undo(commandId)).detail).toContain('nothing to undo');
    await hold('L/A.P S', 'later');
    const second = await retried();
    expect([second.commandId, second.changes]).toEqual([first.commandId, first.changes]);
  });

  test('of steplibs that created a library leaves what others have put there', async () => {
    const { api } = await userWith('CARL', [grant('*', '*')]);
    await api.put('/v1/libraries/FRESH').send({ steplibs: ['X'] });
    await hold('FRESH/A.P S');
    await api.post('/v1/undo').send({}).expect(200);
    expect(await get('/libraries/FRESH')).toMatchObject({ steplibs: [], objects: 1 });
  });

  test('that has reversed only the objects of an import is finished by the next', async () => {
    await json('import', folderWith({ 'HALF/SRC/A.NSP': 'END', 'HALF/ERR/N01APMSL.ERR': '0001E one\n' }));
    await query(
      local.databaseUrl,
      'ALTER TABLE messages.event ADD CONSTRAINT broken CHECK (undoes IS NULL) NOT VALID',
    );
    await local.api.post('/v1/undo').send({}).expect(500);
    await query(local.databaseUrl, 'ALTER TABLE messages.event DROP CONSTRAINT broken');
    expect([await held(), await texts()]).toEqual([[], ['HALF/1/1 one']]);
    await undo();
    expect(await texts()).toEqual([]);
  });
});

describe('a dry run', () => {
  // An import is a job even as a dry run, and its batches are answered.
  const changes = () =>
    query(
      local.databaseUrl,
      ['objects', 'messages', 'predict']
        .map((log) => `SELECT count(*) FROM ${log}.event WHERE body !~ 'load.applied|caught-up'`)
        .join(' UNION ALL '),
    );

  test('of any command records no change', async () => {
    await local.stowage('import', SAMPLE);
    await get('/libraries/FREIGHT/references');
    const before = await changes();
    const file = join(folderWith({ 'NEW.NSP': 'END' }), 'NEW.NSP');
    const commands = [
      ['import', join(SAMPLE, 'Natural-Libraries/COMMON'), '-l', 'DRY'],
      ['save', 'DRY', file],
      ['steplibs', 'FREIGHT', 'X'],
      ['security', 'FREIGHT', '--xref', 'ON'],
      ['lock', 'FREIGHT'],
      ['impact', 'FREIGHT', 'SHIPL', '--catalog'],
      ['sysmain', 'MOVE * FM FREIGHT TO DRY'],
      ['syserr', 'DE US FREIGHT *'],
      ['xref', '-l', 'FREIGHT', 'PROG MENU USING PROG SAVE'],
      ['sets', 'select', 'FREIGHT'],
      ['dictionary', 'put', 'SY', 'S'],
      ['files', 'put', '1.6'],
      ['tokens', 'issue', 'X'],
      ['messages', 'add', 'DRY', '1', 'x'],
      ['undo'],
    ];
    for (const command of commands)
      expect({ command, ...(await local.stowage(...command, '--dry-run')) }).toMatchObject({
        command,
        code: 0,
        stderr: expect.stringContaining('nothing was changed'),
      });
    expect(await changes()).toEqual(before);
  });

  test('is offered on every route that changes something', () => {
    const posts = Object.entries(publicRoutes).filter(
      ([, { method, command }]) => method !== 'GET' && !command,
    );
    expect(posts.map(([operation]) => operation).sort()).toEqual([
      'findContents',
      'findMissingContents',
      'lookUpMessage',
      // A dry run needs its upload too.
      'putUploadPart',
      'readContents',
    ]);
  });

  test.each([
    ['DELETE X IN D', ['Deleting X from D leaves 3 callers without a target: P:A, P:B, P:C (USER,10,32)']],
    ['RENAME X AS Y IN D XREF S', [expect.stringContaining('leaves 3 callers')]],
    ['DELETE SAVED X IN D', []],
    ['DELETE SHADOW IN D', []],
    ['MOVE X FM D TO STEP XREF S', []],
    ['MOVE X FM D TO USER XREF S', ['Deleting X from D leaves 2 callers without a target: P:A, P:B']],
    ['DELETE * IN D', ['Deleting X from D leaves 1 caller without a target: P:C (USER,10,32)']],
    ['COPY A FM D TO NEW XREF S', ['In NEW, A would lack X']],
  ])('of %s warns %j', async (command, warnings) => {
    await put('/libraries/D', { steplibs: ['STEP'] });
    await put('/libraries/USER', { steplibs: ['D', 'STEP'] });
    await stow(local.api, 'STEP', { 'SHADOW.N': 'END' });
    await stow(local.api, 'D', {
      'X.N': 'END',
      'SHADOW.N': 'END',
      'A.P': "CALLNAT 'X' CALLNAT 'SHADOW' END",
      'B.P': "CALLNAT 'X' END",
    });
    await stow(local.api, 'USER', { 'C.P': "CALLNAT 'X' END" });
    expect((await json('sysmain', '--dry-run', command)).warnings ?? []).toEqual(warnings);
  });
});

describe('diff', () => {
  const differences = async (...args) =>
    (await json('diff', ...args)).map(({ library, name, status, detail }) =>
      [library, name, status, detail].filter(Boolean).join(' '),
    );

  test('ignores headers, line numbers, line ends and code pages', async () => {
    await hold(
      'ONE/A.P SC',
      '* >Natural Source Header 000000\n* :Mode S\n* <Natural Source Header\nREAD V /* für\nUPDATE (0010)\nEND\n',
    );
    await put('/libraries/TWO/objects/A', {
      type: 'P',
      base64: btoa('0100READ V /* f\xfcr  \r\n0200UPDATE (0100)\r\n0300END\r\n'),
      encoding: 'latin1',
    });
    expect(await local.stowage('diff', 'ONE', 'TWO', '--exit-code')).toMatchObject({
      code: 0,
      stdout: 'No differences.\n',
    });
  });

  test('finds what differs, with source diffs', async () => {
    await hold(['ONE/A.P SC', 'ONE/GONE.P S', 'ONE/KIND.P S', 'ONE/PINNED.P SC'], 'WRITE 1\nEND');
    await hold(['TWO/A.P SC', 'TWO/NEW.P S', 'TWO/PINNED.P SC'], 'WRITE 2\nEND');
    await hold('TWO/KIND.N S', 'WRITE 1\nEND');
    await put('/libraries/TWO/objects/PINNED', { type: 'P', text: 'WRITE 1\nEND' });
    await write(['ONE/1/1 Old', 'TWO/1/1 New']);
    expect(await differences('ONE', 'TWO')).toEqual([
      'TWO 1/1 changed',
      'TWO A changed',
      'TWO GONE removed',
      'TWO KIND changed was a program',
      'TWO NEW added',
      'TWO PINNED changed only in the cataloged form',
    ]);
    expect(await local.stowage('diff', 'ONE', 'TWO', '--name', 'A', '--exit-code')).toMatchObject({
      code: 4,
      stdout: expect.stringContaining('--- ONE/A\n+++ TWO/A\n@@ -1,2 +1,2 @@\n-WRITE 1\n+WRITE 2\n END\n'),
    });
    const page = await get('/diff', { from: 'ONE', to: 'TWO', limit: 4 });
    expect(
      (await get('/diff', { from: 'ONE', to: 'TWO', cursor: page.next })).items.map(({ name }) => name),
    ).toEqual(['NEW', 'PINNED']);
    expect((await local.stowage('diff', 'ONE', 'TYPO')).stderr).toContain('There is no library TYPO');
  });

  test('takes the numbers of a table in a text for its content', async () => {
    await hold('ONE/TABLE.T S', '1000 apples\n2000 pears');
    await hold('TWO/TABLE.T S', '3000 apples\n4000 pears');
    await hold('ONE/NOTE.T S', '0010apples\n0020pears');
    await hold('TWO/NOTE.T S', 'apples\npears');
    expect(await differences('ONE', 'TWO')).toEqual(['TWO TABLE changed']);
  });

  test('compares two times, and two environments', async () => {
    await put('/system-files/2.7', {});
    await hold(['E1/A.P S', 'E2/B.P S', 'E1:2.7/A.P S']);
    const then = await moment();
    await hold('E1/A.P S', 'later');
    expect(await differences(`E1@${then}`)).toEqual(['E1 A changed']);
    expect(await differences(`*@${then}`, '*:2.7')).toEqual(['E2 B removed']);
  });
});
