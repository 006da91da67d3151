import { LRUCache } from 'lru-cache';

/** Short-lived values that replicas share. Any of them may be lost at any time. */
export abstract class Cache {
  abstract get(key: string): Promise<string | undefined>;
  abstract set(key: string, value: string, ttlMs: number): Promise<void>;
  /** How many of the keys there were. */
  abstract remove(keys: string[]): Promise<number>;
  abstract add(counter: string, amount: number): Promise<void>;
  /** Counts within a window of time that the first hit opens. */
  abstract hit(counter: string, windowMs: number): Promise<{ count: number; remainingMs: number }>;
  /** The keys that start with the prefix, without it. */
  abstract keys(prefix: string): Promise<Set<string>>;
  abstract close(): void;
}

const MEMORY_CHARACTERS = 64 * 1024 * 1024;
const MEMORY_WINDOWS = 100_000;

export class MemoryCache extends Cache {
  private readonly values = new LRUCache<string, string>({
    maxSize: MEMORY_CHARACTERS,
    sizeCalculation: (value, key) => value.length + key.length,
  });

  private readonly windows = new LRUCache<string, { count: number; endsAt: number }>({
    // With `max`, it would allocate every slot at the start.
    maxSize: MEMORY_WINDOWS,
    sizeCalculation: () => 1,
  });

  hit(counter: string, windowMs: number): ReturnType<Cache['hit']> {
    const [known, now] = [this.windows.get(counter), Date.now()];
    const window = known && known.endsAt > now ? known : { count: 0, endsAt: now + windowMs };
    this.windows.set(counter, window);
    return Promise.resolve({ count: ++window.count, remainingMs: window.endsAt - now });
  }

  get(key: string): Promise<string | undefined> {
    return Promise.resolve(this.values.get(key));
  }

  set(key: string, value: string, ttl: number): Promise<void> {
    this.values.set(key, value, { ttl });
    return Promise.resolve();
  }

  remove(keys: string[]): Promise<number> {
    return Promise.resolve(keys.filter((key) => this.values.delete(key)).length);
  }

  add(counter: string, amount: number): Promise<void> {
    return this.set(counter, String(Number(this.values.get(counter) ?? 0) + amount), 0);
  }

  keys(prefix: string): Promise<Set<string>> {
    const keys = [...this.values.keys()].filter((key) => key.startsWith(prefix));
    return Promise.resolve(new Set(keys.map((key) => key.slice(prefix.length))));
  }

  close(): void {
    this.values.clear();
  }
}
