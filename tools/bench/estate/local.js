import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { query } from '../../query.js';
import { inScratch, startLocalServer } from '../local-server.js';
import { measureEstate } from './measure.js';
import { estateTable, sizesOf } from './table.js';

function databaseOf(home) {
  const port = readFileSync(join(home, 'postgres/postmaster.pid'), 'utf8').split('\n')[3];
  return `postgres://stowage:${readFileSync(join(home, 'postgres.password'), 'utf8').trim()}@127.0.0.1:${port}/postgres`;
}

function measure(size) {
  return inScratch(async (scratch) => {
    const home = join(scratch, 'home');
    const server = await startLocalServer(home);
    async function dropViews() {
      await query(databaseOf(home), 'DROP SCHEMA projection CASCADE');
      await server.stop();
      Object.assign(server, await startLocalServer(home));
    }
    Object.assign(server, { databaseUrls: [databaseOf(home)], dropViews });
    return measureEstate(server, scratch, size).finally(() => server.stop());
  });
}

export async function benchEstates([sizes]) {
  const columns = [];
  for (const size of sizesOf(sizes)) columns.push(await measure(size));
  console.log(estateTable(columns));
}
