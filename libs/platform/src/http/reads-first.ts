import type { ReadPriority } from '@stowage/event-store';
import type { Request, RequestHandler } from 'express';

const claims = new WeakMap<Request, () => void>();

/** Bulk work in this thread pauses for a read, unless that has come to wait. */
export function readsFirst(priority: ReadPriority): RequestHandler {
  return (request, response, next) => {
    if (request.method === 'GET' && !('waitMs' in request.query)) {
      const end = priority.claim();
      claims.set(request, end);
      response.on('close', end);
    }
    next();
  };
}

/** For a read that has to wait for the bulk work after all, or is passed on to another service. */
export const dropPriority = (request: Request): void => claims.get(request)?.();
