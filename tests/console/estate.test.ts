import { expect, test } from 'vitest';
import { having, useConsole } from '../support/browser';
import { query } from '../support/database';
import { estateOf } from '../support/estate';
import { stow } from '../support/files';
import { SAMPLE, useLocalServer } from '../support/stowage';

const local = useLocalServer();
const ui = useConsole(local);
const { get, put, held, text } = estateOf(local);
const source = () => ui.page.getByRole('textbox', { name: /^Source of/ });
const heading = () => expect.poll(() => ui.page.locator('h1').innerText(), { timeout: 30_000 });

test('an empty store invites a folder, and then lists its libraries with counts and findings', async () => {
  await ui.sees('Nothing is stowed here yet');
  await ui.isAccessible();
  await ui.page.getByLabel('Choose a folder').setInputFiles(SAMPLE);
  await ui
    .rows('Libraries')
    .toEqual([
      expect.stringMatching(/^COMMON 13 1 3 /),
      expect.stringMatching(/^FREIGHT 30 11 4 2 4 4 – 2 11 \d+ errors/),
    ]);
  await ui.isAccessible();
});

test('a link in a source leads through the steplibs, and relations stand beside it', async () => {
  await ui.open('/libraries/FREIGHT/object/BOOK');
  await ui.page.getByRole('region', { name: 'Calls' }).getByText('missing').waitFor();
  await ui.page.getByRole('region', { name: 'Views' }).getByText('store').waitFor();
  expect(await source().locator('.token-keyword').first().innerText()).toBe('DEFINE');
  await ui.isAccessible();
  await source().getByRole('link', { name: 'CUSTGETN' }).click();
  await heading().toBe('COMMON / CUSTGETN');
  await ui.page.goBack();
  await source().getByRole('link', { name: 'NEXT-SHIPMENT-NUMBER' }).click();
  await heading().toBe('FREIGHT / NEXTNOS');
  await ui.page.getByRole('region', { name: 'Callers' }).getByRole('link', { name: 'BOOK' }).click();
  expect(await source().locator('.marked').innerText()).toContain('PERFORM NEXT-SHIPMENT-NUMBER');
  await source().getByRole('link', { name: 'CUSTOMSN' }).click();
  await ui.sees('CUSTOMSN is cataloged in none of FREIGHT, COMMON');
});

test('a map shows as its screen, and a DDM as fields that lead to their impact', async () => {
  await ui.open('/libraries/FREIGHT/object/TRACKM/layout');
  const field = ui.page.getByTitle('#BOOKED-TEXT');
  expect([await field.innerText(), await field.getAttribute('style')]).toEqual([
    'X'.repeat(10),
    'top: 3lh; left: 23ch;',
  ]);
  await ui.isAccessible();
  await ui.open('/libraries/FREIGHT/ddm/SHIPMENT/layout');
  await ui.follow('PRICE');
  await ui.rows('Dependants').toEqual(expect.arrayContaining(having('REPRICE FREIGHT program field')));
  await ui.isAccessible();
});

test('the call graph goes both ways, and marks missing and dynamic targets', async () => {
  await ui.open('/libraries/FREIGHT/object/TARIFFN/graph?depth=1');
  const nodes = (kind = '') =>
    expect.poll(async () => (await ui.page.locator(`.call${kind} .name`).allInnerTexts()).sort(), {
      timeout: 30_000,
    });
  await nodes().toEqual(['BOOK', 'FUELS', 'QUOTE', 'REPRICE', 'ROUTEN', 'TARIFFN']);
  await ui.follow('Centre on BOOK');
  await nodes('.missing').toEqual(['CUSTOMSN']);
  await ui.isAccessible();
  await ui.page.getByLabel('Direction').selectOption('callers');
  await nodes().toEqual(['BOOK', 'MENU']);
  await ui.open('/libraries/FREIGHT/object/NIGHTLY/graph?depth=1');
  await nodes('.dynamic').toEqual(['*DYNAMIC']);
  await ui.page.locator('.react-flow__edge.possible').first().waitFor({ state: 'attached' });
});

test('file access, Verify, sets and search answer for a library', async () => {
  await ui.open('/libraries/FREIGHT/files?file=SHIP&access=D');
  await ui.rows('File access').toEqual([expect.stringMatching(/^ARCHIVE R.*D$/)]);
  await ui.isAccessible();
  await ui.follow('Verify');
  await ui.page.getByLabel('Check').selectOption('missing-programs');
  await ui.rows('Findings').toEqual(having('CUSTOMSN'));
  await ui.follow('Sets');
  await ui.fill({ Objects: 'MENU*' });
  await ui.press('Create a set');
  await ui.follow('Set 1');
  await ui.rows('Set 1').toEqual(['MENU program', 'MENUM1 map', 'MENUM2 map']);
  await ui.follow('Search here');
  await ui.fill({ Text: 'customs broker' });
  await ui.press('Search');
  await ui.rows('Matches').toEqual(having('FREIGHT BOOK 26'));
  await ui.isAccessible();
});

test('selected rows are copied after a preview, which Undo takes back; its direct command does the same', async () => {
  await ui.open('/libraries/FREIGHT?name=MENUM*');
  await ui.rows('Objects').toHaveLength(2);
  await ui.select('all');
  await ui.press('Copy');
  await ui.fill({ 'To library': 'test' });
  await ui.press('Preview');
  await ui.rows('Outcomes').toEqual(having('MENUM1 map would be copied', 'MENUM2 map would be copied'));
  const command = await ui.page.locator('dialog pre').innerText();
  expect(await held('TEST')).toEqual([]);
  await ui.isAccessible();
  await ui.press('Copy');
  await ui.sees('Done:');
  const copied = await held('TEST');
  expect(copied).toEqual(['TEST/MENUM1.M SCX', 'TEST/MENUM2.M SCX']);
  await ui.press('Undo');
  await ui.sees('Undone');
  expect(await held('TEST')).toEqual([]);
  await ui.press('Close');

  await ui.page.keyboard.press('Control+k');
  await ui.page.keyboard.insertText(command);
  await ui.page.keyboard.press('Enter');
  await ui.sees('This was a dry run');
  expect(await held('TEST')).toEqual([]);
  await ui.press('Run it');
  await ui.sees('has now been Copied');
  expect(await held('TEST')).toEqual(copied);
});

test('rows are renamed, stowed, moved, unloaded and deleted, and the table follows', async () => {
  await stow(local.api, 'WORK', { 'A1.N': 'END', 'A2.P': "CALLNAT 'A1'\nEND" });
  await ui.open('/libraries/WORK');
  const act = async (row, verb, values) => {
    await ui.select(row);
    await ui.press(verb);
    if (values) await ui.fill(values).then(() => ui.press('Preview'));
    await ui.sees('Preview:');
    const preview = await ui.within().innerText();
    await ui.press(verb);
    await ui.sees('Done:');
    await ui.press('Close');
    return preview;
  };
  expect(await act('A1', 'Delete')).toContain('without a target: P:A2');
  await ui.rows('Objects').toEqual(having('A2 program'));
  await act('A2', 'Rename', { 'New name': 'b2' });
  await put('/libraries/WORK/objects/B3', { type: 'P', text: 'END' });
  await act('B2', 'Move', { 'To library': 'ELSE' });
  await ui.rows('Objects').toEqual(having('B3 program saved'));
  await act('B3', 'Stow');
  const [download] = await Promise.all([ui.page.waitForEvent('download'), act('B3', 'Unload', {})]);
  expect(
    (await local.stowage.json('sysobjh', `SCANALL WHERE WORK ${await download.path()}`)).rows,
  ).toMatchObject([{ name: 'B3', parts: ['saved', 'cataloged'] }]);
  expect(await held('ELSE')).toEqual(['ELSE/B2.P SCX']);
});

test("an edit keeps its code page, meets another's save as a conflict, and shows in the history", async () => {
  const stored = (word) =>
    put('/libraries/WORK/objects/RU', {
      type: 'P',
      text: `WRITE '${word}'\r\nEND\r\n`,
      encoding: 'windows-1251',
    });
  await stored('Один');
  await ui.open('/libraries/WORK/object/RU');
  await ui.press('Edit');
  await ui.page.keyboard.insertText('* Моё\n');
  await stored('Два');
  ui.refusals = [409];
  await ui.press('Stow');
  await ui.sees('Yours is not saved');
  await ui.sees("'Два'");
  expect(await text('WORK', 'RU')).toContain('Два');
  await ui.isAccessible();
  await ui.press('Overwrite with mine');
  await ui.sees('Stowed as version');
  expect(await get('/libraries/WORK/objects/RU/source', { form: 'cataloged' })).toMatchObject({
    encoding: 'windows-1251',
    text: "* Моё\r\nWRITE 'Один'\r\nEND\r\n",
  });

  await ui.press('Edit');
  await ui.page.keyboard.insertText('* ü\n');
  ui.refusals = [400];
  await ui.page.keyboard.press('Control+s');
  await ui.sees('holds "ü", which windows-1251 lacks');
  await ui.follow('History');
  await ui.press('Leave');
  await expect
    .poll(() => ui.page.locator('.cm-changedLine').allInnerTexts(), { timeout: 30_000 })
    .toEqual(["WRITE 'Два'", '* Моё', "WRITE 'Один'"]);
  await ui.isAccessible();
});

test('the keyboard alone jumps to an object and asks who calls it, also in the dark', async () => {
  await ui.open('/');
  const { keyboard } = ui.page;
  await ui.page.getByRole('button', { name: 'Switch between light and dark' }).press('Enter');
  await keyboard.press('/');
  await keyboard.type('tariffn');
  await keyboard.press('Enter');
  await heading().toBe('FREIGHT / TARIFFN');
  await ui.page.getByRole('region', { name: 'Callers' }).getByText('REPRICE').waitFor();
  expect(await ui.page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
    'rgb(15, 20, 26)',
  );
  await ui.isAccessible();
  await keyboard.press('Control+k');
  await keyboard.insertText('PROG TARIFFN REF PROG');
  await keyboard.press('Enter');
  await ui.page.getByRole('region', { name: 'Report' }).getByText('QUOTE').waitFor();
  await ui.isAccessible();
  await keyboard.press('Escape');
  await ui.page.locator('dialog').waitFor({ state: 'detached' });
});

test('a library is documented, and its program edited, linked, undone and found', async () => {
  await ui.open('/libraries/FREIGHT/documentation');
  await ui.rows('Drift').toContain('ME BOOK is not documented · FREIGHT');
  await ui.press('Document');
  await ui.sees('The documentation and the code agree.');
  await ui.follow('Dictionary');
  await ui.fill({ 'ID or abstract': 'books a' });
  await ui.follow('BOOK');
  await ui.fill({ Description: '<b>Ours</b>', Owners: 'sales' });
  await ui.press('Save');
  await ui.sees('Saved.');
  await ui.press('Link file');
  await ui.fill({ IDs: 'idea' });
  await ui.press('Link');
  await ui.rows('Uses FI concept.').toContain('IDEA Up Remove');
  await ui.isAccessible();

  await ui.page
    .getByRole('region', { name: 'History' })
    .getByRole('button', { name: 'Undo' })
    .first()
    .click();
  await ui.press('Undo');
  await ui.rows('Uses FI concept.').not.toContain('IDEA Up Remove');
  expect(await get('/dictionary/PR/BOOK')).toMatchObject({ description: '<b>Ours</b>', owners: ['SALES'] });

  await ui.open('/dictionary/retrieval?function=USING FILE');
  await ui.fill({ Owner: 'SALES' });
  await ui.press('Run');
  await ui.rows('Report').toEqual(expect.arrayContaining(having('PR BOOK', 'FI SHIPMENT LDIU')));
  await ui.isAccessible();

  await ui.open('/dictionary?type=PR');
  await ui.rows('Documentation objects').toEqual(expect.arrayContaining(having('BOOK')));
  await ui.press('New');
  await ui.fill({ ID: 'rate' });
  await ui.within().getByLabel('Type', { exact: true }).selectOption('U');
  await ui.fill({ 'Specific name': 'rate1' });
  await ui.press('Add');
  await heading().toBe('RATE');
  expect((await get('/dictionary/PR/RATE')).attributes).toEqual({ type: 'U', 'specific-name': 'RATE1' });
});

test('a table of 100,000 objects draws only the rows in view, and filters all of them', async () => {
  await stow(local.api, 'HUGE', { 'FIRST.P': 'END' });
  await get('/libraries/HUGE');
  // Straight into the view: a real import of them belongs in a benchmark.
  await query(
    local.databaseUrl,
    `INSERT INTO projection.object SELECT library, 'P' || n, namespace, type, saved, NULL, version, command_id FROM projection.object, generate_series(100001, 199999) n WHERE library = 'HUGE'`,
  );
  await ui.open('/libraries/HUGE');
  await ui.sees(/^100,000 objects$/);
  await ui.page.getByRole('region', { name: 'Objects' }).press('End');
  await ui.rows('Objects').toEqual(expect.arrayContaining(having('P199999')));
  expect(await ui.page.locator('tbody tr').count()).toBeLessThan(60);
  await ui.fill({ Name: '54321' });
  await ui.rows('Objects').toEqual(having('P154321'));
});
