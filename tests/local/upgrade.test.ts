import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { query } from '../support/database';
import { useLocalServer } from '../support/stowage';

const STORES = new URL('../stores/', import.meta.url);

describe.each(readdirSync(STORES))('the store %s of an earlier release', (file) => {
  const { dump, answers } = JSON.parse(gunzipSync(readFileSync(new URL(file, STORES))).toString());
  const local = useLocalServer({}, (url) => query(url, dump));
  const get = async (path) => (await local.api.get(path).expect(200)).body;

  test('gives the answers that it gave', async () => {
    for (const [path, answer] of Object.entries(answers)) expect(await get(path), path).toMatchObject(answer);
  });

  test('lets its last command be undone', async () => {
    const { commandid } = answers['/v1/events?log=objects&limit=1000'].items.at(-1);
    expect(await local.stowage('undo', commandid)).toMatchObject({ code: 0 });
    expect((await get('/v1/objects?library=TEST')).items).toEqual([]);
  });
});
