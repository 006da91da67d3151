import { Injectable, type NestMiddleware } from '@nestjs/common';
import { Problem } from '@stowage/contracts';
import { Cache, principalOf, ServiceConfig } from '@stowage/platform';
import type { NextFunction, Request, Response } from 'express';

/** Counts each user's requests, in windows that all replicas share. */
@Injectable()
export class RateLimit implements NestMiddleware {
  constructor(
    private readonly config: ServiceConfig,
    private readonly cache: Cache,
  ) {}

  async use(request: Request, response: Response, next: NextFunction): Promise<void> {
    const limit = this.config.rateLimit;
    if (!limit || !request.path.toLowerCase().startsWith('/v1/')) return next();
    const { actor } = principalOf(request);
    const { count, remainingMs } = await this.cache.hit(`rate:${actor}`, limit.windowMs);
    if (count <= limit.requests) return next();
    response.set('retry-after', String(Math.max(1, Math.ceil(remainingMs / 1000))));
    throw new Problem(
      'rate-limited',
      `${actor} may send ${limit.requests} requests in ${limit.windowMs / 1000} seconds`,
    );
  }
}
