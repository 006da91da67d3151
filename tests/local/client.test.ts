import { StowageClient } from '@stowage/client';
import { expect, test } from 'vitest';
import { estateOf } from '../support/estate';
import { apiOf, useLocalServer } from '../support/stowage';
import { webServer } from '../support/web-server';

const [hasty, metricsToken] = ['h'.repeat(24), 'm'.repeat(24)];
const local = useLocalServer({
  STOWAGE_RATE_LIMIT: '20/3s',
  STOWAGE_MAX_BODY_MIB: '1',
  STOWAGE_API_TOKENS: `HASTY:${hasty}`,
  STOWAGE_METRICS_TOKEN: metricsToken,
});
const { get } = estateOf(local);

/** A proxy that passes each request on, and then loses some of the replies. */
let repliesToLose = 0;
const proxy = await webServer(async ({ url, method, headers }, body, response) => {
  const reply = await fetch(local.url + url, {
    method,
    headers: { ...headers, connection: 'close' },
    body: body || undefined,
  });
  const json = await reply.json();
  if (repliesToLose === 0) return json;
  if (--repliesToLose % 2) response.destroy();
  else response.writeHead(502).end('Bad Gateway');
});

test('a command whose replies are lost is sent again, and takes effect once', async () => {
  const client = new StowageClient({ url: proxy, token: local.token });
  repliesToLose = 2;
  await client.call('putObject', {
    params: { library: 'DEV', name: 'ONCE' },
    body: { type: 'P', text: 'END', expectedVersion: 0 },
  });
  repliesToLose = 2;
  const { outcomes } = await client.call('moveObjects', {
    params: { library: 'DEV' },
    body: { name: 'ONCE', to: 'TEST' },
  });
  expect(outcomes).toMatchObject([{ name: 'ONCE', rejected: false }]);
  expect((await get('/events', { type: 'object.*' })).items).toHaveLength(3);
});

test('an undo of the last command is not sent again, as it would undo the one before', async () => {
  repliesToLose = 1;
  await expect(
    new StowageClient({ url: proxy, token: local.token }).call('undo', { body: {} }),
  ).rejects.toMatchObject({ code: 'unavailable' });
  expect((await get('/objects')).items).toMatchObject([{ library: 'DEV', name: 'ONCE' }]);
});

test('a caller over its limit gets 429, which holds up no other, and the client waits it out', async () => {
  const waits = [];
  const client = new StowageClient({
    url: local.url,
    token: hasty,
    onWait: (problem) => waits.push(problem),
  });
  const calls = Promise.all(Array.from({ length: 30 }, () => client.call('getCaller', {})));
  await expect
    .poll(() => waits[0], { timeout: 30_000 })
    .toMatchObject({ code: 'rate-limited', retryAfterMs: expect.any(Number) });
  await local.api.get('/v1/caller').expect(200);
  expect(await calls).toHaveLength(30);
});

test('a body over the limit is refused, by a service and by the gateway', async () => {
  const text = 'X'.repeat(2 ** 20);
  for (const request of [
    local.api.put('/v1/libraries/DEV/objects/BIG').send({ type: 'P', text }),
    local.api.post('/v1/commands/sysmain').send({ command: text }),
  ])
    expect((await request.expect(413)).body.detail).toContain('1 MiB');
  const { body } = await local.api
    .post('/console/session')
    .send({ code: text.slice(-2000) })
    .expect(413);
  expect(body.detail).toBe('The request body is over the limit of 1024 bytes');
});

test('the token for metrics opens nothing else', async () => {
  const scraper = apiOf(local.url, metricsToken);
  expect((await scraper.get('/metrics').expect(200)).text).toContain(
    '{service="objects",method="PUT",route="/v1/libraries/:library/objects/:name",status="200"} 3',
  );
  await scraper.get('/v1/libraries').expect(401);
  await apiOf(local.url, 'unknown').get('/metrics').expect(401);
});
