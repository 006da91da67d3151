import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { apiOf, launch, ROOT } from '../support/stowage';

test('"npm run dev" serves the sample and the console from source, and restarts on a change', async () => {
  const home = join(ROOT, '.cache', `dev-${randomUUID()}`);
  const dev = launch(join(ROOT, 'tools/dev/main.js'), [home], { STOWAGE_PORT: '0' });
  onTestFinished(() => dev.stop().finally(() => rmSync(home, { recursive: true, force: true })));
  const [, url, token] = await dev.printed(/The console: (\S+)\/console\/#token=(\S+)/);
  const api = apiOf(url, token);
  await api.get('/console/').expect(200, /src\/main\.ts/);

  // The same bytes in place, so that another test may read the file meanwhile.
  const source = join(ROOT, 'apps/objects/src/index.ts');
  writeFileSync(source, readFileSync(source), { flag: 'r+' });
  await dev.printed(/The server is ready[^]*The server is ready/);
  const { body } = await api.get('/v1/libraries').expect(200);
  expect(body.items.map(({ name }) => name)).toContain('FREIGHT');
  expect(await dev.stop()).toMatchObject({ code: 0 });
});
