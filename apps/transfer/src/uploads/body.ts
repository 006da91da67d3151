import type { Request } from 'express';

/** Keeping the connection lets a refusal reach the caller. */
export const bodyOf = (request: Request) => ({
  declaredSize: Number(request.headers['content-length'] ?? 0),
  pieces: request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>,
});
export type Body = ReturnType<typeof bodyOf>;
