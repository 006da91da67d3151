import { Problem } from '@stowage/contracts';
import type { Logger } from '@stowage/event-store';
import { Redis } from 'ioredis';
import { Cache, MemoryCache } from './cache';

const REDIS_TIMEOUT_MS = 500;
const REDIS_PREFIX = 'stowage:';

/**
 * The reply, or nothing if Redis fails or stays silent. The `commandTimeout` of ioredis would also
 * discard a reply that came in time, but which a busy process has not yet read.
 */
function replyTo<Reply>(command: Promise<Reply>): Promise<Reply | undefined> {
  return new Promise((resolve) => {
    // Sockets are read between a timer and an immediate.
    const timer = setTimeout(() => setImmediate(resolve, undefined), REDIS_TIMEOUT_MS);
    void command.then(resolve, () => resolve(undefined)).finally(() => clearTimeout(timer));
  });
}

/** While Redis is away, reads miss and writes are dropped. */
export class RedisCache extends Cache {
  private readonly redis: Redis;
  private readonly standIn = new MemoryCache();

  constructor(url: string, logger: Logger) {
    super();
    this.redis = new Redis(url, {
      keyPrefix: REDIS_PREFIX,
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
    });
    let reported = false;
    this.redis.on('ready', () => (reported = false));
    this.redis.on('error', (error) => {
      if (!reported) logger.warn({ err: error }, 'Redis is unavailable; going on without it');
      reported = true;
    });
  }

  async get(key: string): Promise<string | undefined> {
    return (await replyTo(this.redis.get(key))) ?? undefined;
  }

  async set(key: string, value: string, ttlMs: number): Promise<void> {
    await replyTo(this.redis.set(key, value, 'PX', ttlMs));
  }

  async remove(keys: string[]): Promise<number> {
    return keys.length === 0 ? 0 : ((await replyTo(this.redis.unlink(keys))) ?? 0);
  }

  async add(counter: string, amount: number): Promise<void> {
    await replyTo(this.redis.incrby(counter, amount));
  }

  /** While Redis is away, each replica counts for itself. */
  async hit(counter: string, windowMs: number): ReturnType<Cache['hit']> {
    const script = `local count = redis.call('INCR', KEYS[1])
      if count == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
      return { count, redis.call('PTTL', KEYS[1]) }`;
    const reply = (await replyTo(this.redis.eval(script, 1, counter, windowMs))) as
      [number, number] | undefined;
    return reply ? { count: reply[0], remainingMs: reply[1] } : this.standIn.hit(counter, windowMs);
  }

  /** Fails while Redis is away, as an empty answer would pass for a fact. */
  async keys(prefix: string): Promise<Set<string>> {
    const keys = new Set<string>();
    // ioredis adds its prefix to keys, but not to patterns.
    const start = REDIS_PREFIX + prefix;
    let cursor = '0';
    do {
      const page = await replyTo(this.redis.scan(cursor, 'MATCH', `${start}*`, 'COUNT', 1000));
      if (!page) throw new Problem('unavailable', 'Redis is not reachable');
      cursor = page[0];
      for (const key of page[1]) keys.add(key.slice(start.length));
    } while (cursor !== '0');
    return keys;
  }

  close(): void {
    this.redis.disconnect();
  }
}
