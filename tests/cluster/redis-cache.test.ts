import { Redis } from 'ioredis';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { RedisCache } from '../../libs/platform/src/cache/redis-cache';
import { startRedis } from '../support/redis-server';

const WINDOW_MS = 600_000;
let server, cache, redis;

beforeAll(async () => {
  server = await startRedis();
  [cache, redis] = [new RedisCache(server.url, pino({ enabled: false })), new Redis(server.url)];
  await redis.mset({ 'stowage:shared': '40', 'stowage:pool:kept': 'value', 'stowage:purged': 'value' });
  await vi.waitUntil(() => cache.get('pool:kept'), 60_000);
});

afterAll(async () => {
  cache.close();
  redis.disconnect();
  await server.stop();
});

test('a process that was too busy to read the replies does not take Redis for gone', async () => {
  // From here the event loop runs its timers before it next reads a socket.
  await new Promise(setImmediate);
  const replies = Promise.all([
    cache.hit('shared', WINDOW_MS),
    cache.get('pool:kept'),
    cache.remove(['purged']),
    cache.keys('pool:'),
  ]);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  expect(await replies).toMatchObject([{ count: 41 }, 'value', 1, new Set(['kept'])]);
});

test('while Redis is silent, reads miss, a replica counts for itself, and a list is refused', async () => {
  await redis.client('PAUSE', WINDOW_MS);
  expect(await cache.get('pool:kept')).toBeUndefined();
  expect(await cache.hit('shared', WINDOW_MS)).toMatchObject({ count: 1 });
  await expect(cache.keys('pool:')).rejects.toThrow('Redis is not reachable');
});
