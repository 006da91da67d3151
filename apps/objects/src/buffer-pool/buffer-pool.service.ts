import { Injectable } from '@nestjs/common';
import { Access, type InputOf, type ReplyOf } from '@stowage/contracts';
import { requireInRange } from '@stowage/directory';
import type { Caller } from '@stowage/event-store';
import { matchesLibraryRange, matchesPattern, parseNamePattern } from '@stowage/natural';
import { BufferPool } from './buffer-pool';

@Injectable()
export class BufferPoolService {
  constructor(private readonly pool: BufferPool) {}

  async statistics(access: Access): Promise<ReplyOf<'getBufferPool'>> {
    const entries = await this.pool.entries();
    return {
      hits: await this.pool.countOf('hits'),
      misses: await this.pool.countOf('misses'),
      purges: await this.pool.countOf('purges'),
      items: entries.filter(({ library, type }) => access.allows('read', library, type)),
    };
  }

  async purge(
    { body }: InputOf<'purgeBufferPool'>,
    { access, dryRun }: Caller,
  ): Promise<ReplyOf<'purgeBufferPool'>> {
    requireInRange(access, 'configure', body.library);
    const pattern = parseNamePattern(body.name.toUpperCase());
    const items = (await this.pool.entries())
      .filter(
        ({ library, name, type }) =>
          matchesLibraryRange(library, body.library) &&
          matchesPattern(name, pattern) &&
          access.allows('configure', library, type),
      )
      .map(({ library, name, type }) => ({ library, name, type }));
    if (!dryRun) await this.pool.purge(items);
    return { items };
  }
}
