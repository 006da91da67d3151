import { expect, test } from 'vitest';
import { query } from '../support/database';
import { estateOf } from '../support/estate';
import { folderWith, stow } from '../support/files';
import { useLocalServer } from '../support/stowage';

const local = useLocalServer();
const { get, put, post } = estateOf(local);
const SOON = { timeout: 60_000, interval: 200 };

/** Makes the database refuse a consumer's rows. */
const spoil = (table, condition) =>
  query(local.databaseUrl, `ALTER TABLE ${table} ADD CONSTRAINT spoilt CHECK (NOT (${condition}))`);
const mend = (table) => query(local.databaseUrl, `ALTER TABLE ${table} DROP CONSTRAINT spoilt`);
const stops = async () =>
  (await get('/status')).services.flatMap(({ consumers }) => consumers.flatMap((each) => each.stops));
const targets = async (library) =>
  (await get(`/libraries/${library}/references`)).items.map(({ object, target }) => `${object} ${target}`);

test('a library that cannot be analysed stops, with those that rest on it; the others go on; a retry loses nothing', async () => {
  await put('/libraries/USER', { steplibs: ['BAD'] });
  await spoil('predict.xref', "library = 'BAD'");
  await stow(local.api, 'BAD', { 'ONE.P': "FETCH 'FIRST'\nEND", 'PART.C': "FETCH 'INCLUDED'" });
  await stow(local.api, 'USER', { 'TWO.P': 'INCLUDE PART\nEND' });
  await stow(local.api, 'GOOD', { 'THREE.P': "FETCH 'EARLY'\nEND" });
  await post('/libraries/GOOD/copy', { name: 'THREE', to: 'BAD' });
  await stow(local.api, 'GOOD', { 'THREE.P': "FETCH 'LATE'\nEND" });

  expect(await targets('GOOD')).toEqual(['THREE LATE']);
  expect(await stops()).toMatchObject([
    { library: 'BAD', subject: 'BAD/object/ONE', error: expect.stringContaining('spoilt') },
    { library: 'USER', waitsFor: 'BAD', held: 1 },
  ]);
  expect((await local.api.get('/v1/libraries/BAD/references').expect(503)).body.code).toBe('library-stopped');
  await local.api.get('/v1/libraries/BAD/references').set('stowage-consistency', 'any').expect(200);
  await local.api.get('/v1/libraries/BAD/objects').expect(200);
  expect(await local.stowage('xref', '-l', 'GOOD', 'PROG * USING PROG *')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('changes to BAD, USER may be missing'),
  });
  expect(await local.stowage('status')).toMatchObject({
    code: 4,
    stdout: expect.stringContaining('predict/objects has stopped BAD at event'),
  });
  expect((await local.api.get('/metrics')).text).toContain(
    'stowage_consumer_stopped_libraries{service="predict",consumer="objects"} 2',
  );

  await local.stop();
  await local.start();
  expect((await local.stowage('status', 'retry', 'predict/objects', 'USER')).stderr).toContain(
    'waits for BAD',
  );
  await mend('predict.xref');
  await local.stowage('status', 'retry', 'predict/objects', 'BAD', '--dry-run');
  expect(await stops()).toHaveLength(2);
  expect(await local.stowage('status', 'retry', 'predict/objects', 'bad')).toMatchObject({ code: 0 });
  await expect.poll(() => targets('BAD'), SOON).toEqual(['ONE FIRST', 'THREE EARLY']);
  expect(await targets('USER')).toContain('TWO INCLUDED');
  expect(await local.stowage('status')).toMatchObject({ code: 0 });
});

test('a skipped batch of an import is in its report, and stays on record', async () => {
  await spoil('objects.object', "library = 'NEVER'");
  const importing = local.stowage('import', folderWith({ 'ONE.NSP': 'END' }), '--library', 'NEVER');
  await expect.poll(stops, SOON).toMatchObject([{ library: 'NEVER', type: 'stowage.load.staged.v1' }]);
  const [{ position }] = await stops();
  expect(await local.stowage('import', folderWith({ 'ONE.NSP': 'END' }), '--library', 'FINE')).toMatchObject({
    code: 0,
  });

  const skip = (at, ...options) =>
    local.stowage('status', 'skip', 'objects/transfer', 'NEVER', String(at), ...options);
  for (const options of [['--dry-run'], []])
    expect((await skip(position + 1, ...options)).stderr).toContain(`is stopped at event ${position}`);
  expect(await skip(position)).toMatchObject({ code: 0 });
  expect(await importing).toMatchObject({
    code: 8,
    stdout: expect.stringContaining('skipped an event that failed'),
  });
  expect((await get('/status')).services[0].consumers[0].skipped).toMatchObject([
    { position, library: 'NEVER' },
  ]);
});
