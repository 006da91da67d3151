import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
import { query } from '../../tools/query.js';

export { query };

/** An empty database on the run's Postgres server. Dropping it ends any connection still open. */
export async function createDatabase(): Promise<{ url: string; drop(): Promise<void> }> {
  const name = `stowage_test_${randomBytes(8).toString('hex')}`;
  await administer(`create database ${name} template template0 encoding 'UTF8'`);
  const url = new URL(inject('postgresUrl'));
  url.pathname = name;
  return { url: url.href, drop: () => administer(`drop database if exists ${name} with (force)`) };
}

const administer = async (statement: string) => void (await query(inject('postgresUrl'), statement));
