import { rightOfWay } from '@stowage/event-store';
import type { Request, RequestHandler } from 'express';

const claims = new WeakMap<Request, () => void>();

/** Bulk work in this thread pauses for a read, unless that has come to wait. */
export const readsFirst: RequestHandler = (request, response, next) => {
  if (request.method === 'GET' && !('waitMs' in request.query) && !claims.has(request)) {
    const end = rightOfWay.claim();
    claims.set(request, end);
    response.on('close', end);
  }
  next();
};

/** For a read that has to wait for the bulk work after all. */
export const stepBack = (request: Request): void => claims.get(request)?.();
