import { describe, expect, onTestFinished, test } from 'vitest';
import { query } from '../support/database';
import { folderWith, stow } from '../support/files';
import { cliWith, SAMPLE, serve, useLocalServer } from '../support/stowage';

test('the demo loads once, its hints work, and data outlasts a stop and a kill -9', async () => {
  const home = folderWith();
  let server = await serve(home, {}, '--demo');
  onTestFinished(() => server.stop());

  const hints = [...server.output.stdout.matchAll(/^ {2}stowage (list|xref.*|sysmain.*)$/gm)];
  expect(hints.length).toBeGreaterThan(2);
  for (const [, hint] of hints) {
    const words = hint.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
    expect(await server.stowage(...words)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('FREIGHT'),
    });
  }
  const second = await cliWith({ STOWAGE_HOME: home, STOWAGE_PORT: '0' })('serve');
  expect(second).toMatchObject({ code: 12, stderr: expect.stringContaining('Another "stowage serve"') });

  await server.stowage('sysmain', 'DELETE OLDRATES IN FREIGHT');
  expect(await server.stop()).toMatchObject({ code: 0 });
  server = await serve(home, {}, '--demo');
  expect(await server.stowage.json('list', 'FREIGHT', 'OLD*')).toEqual([]);

  await stow(server.api, 'FREIGHT', { 'LAST.P': "CALLNAT 'TARIFFN'\nEND" });
  await server.stop('SIGKILL');
  server = await serve(home);
  expect(await server.stowage.json('refs', 'FREIGHT', 'LAST')).toMatchObject([{ target: 'TARIFFN' }]);
});

describe('what follows from the logs can be dropped', () => {
  const local = useLocalServer();
  const answers = async () => {
    const paths = [
      '',
      '/FREIGHT/objects',
      '/TEST/references',
      '/TEST/call-trees?direction=referenced',
      '/FREIGHT/messages',
      '/TEST/objects/BOOK',
    ];
    return Promise.all(
      paths.map(async (path) => (await local.api.get(`/v1/libraries${path}`).expect(200)).body),
    );
  };
  const eventCounts = () =>
    query(
      local.databaseUrl,
      'SELECT (SELECT count(*) FROM objects.event) AS objects, (SELECT count(*) FROM predict.event) AS predict',
    );

  test.each([
    'DROP SCHEMA projection CASCADE',
    'DROP TABLE objects.object, predict.xref, messages.message, transfer.transfer_job',
  ])('%s', async (statement) => {
    await local.stowage('import', SAMPLE);
    await local.stowage('sysmain', 'COPY * FM FREIGHT TO TEST WITH XREF S');
    await local.stowage('sysmain', 'DELETE LOGEVENT IN COMMON');
    const before = await answers();
    const counts = await eventCounts();
    expect(before[2].items).toContainEqual(expect.objectContaining({ object: 'BOOK', target: 'LOGEVTN' }));

    await local.stop();
    await query(local.databaseUrl, statement);
    await local.start();
    expect(await answers()).toEqual(before);
    expect(await eventCounts()).toEqual(counts);
  });
});
