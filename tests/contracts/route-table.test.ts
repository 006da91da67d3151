import { fileURLToPath } from 'node:url';
import { routes } from '@stowage/contracts';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';

const filepath = fileURLToPath(new URL('../../libs/client/src/route-table.ts', import.meta.url));

test('the client\'s route table is up to date ("npm run contracts" writes it)', async () => {
  const rows = Object.entries(routes).map(
    ([name, { method, path, upload, download, command }]) =>
      `${name}: ${JSON.stringify({ method, path, upload, download, command })},`,
  );
  const source = `// Written by "npm run contracts" from libs/contracts/src/routes. Do not edit.
    import type { Operation } from '@stowage/contracts';
    import type { Endpoint } from './exchange-types';

    /** The routes without their schemas, which a caller does not need and which take long to build. */
    export const routeTable: Record<Operation, Endpoint> = {
      ${rows.join('\n')}
    };`;
  const text = await format(source, { ...(await resolveConfig(filepath)), filepath });
  await expect(text).toMatchFileSnapshot(filepath);
});
