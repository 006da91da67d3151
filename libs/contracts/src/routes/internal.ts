import * as z from 'zod';
import type { StowageEvent } from '../events/catalogue';
import { logHead } from '../events/envelope';
import { queryInteger } from '../values';
import { contentRead } from './contents';
import type { RouteDefinition } from './route';

/** Read-only routes between services. The gateway does not forward them. */
export const internalRoutes = {
  readLogHead: {
    method: 'GET',
    path: '/internal/log/head',
    summary: 'The identity of the log and its last position',
    reply: logHead,
  },
  readLog: {
    method: 'GET',
    path: '/internal/log',
    summary: 'The events after a position, waiting up to `waitMs` for the first',
    query: z.strictObject({
      after: queryInteger(0, Number.MAX_SAFE_INTEGER),
      limit: queryInteger(1, 5000),
      waitMs: queryInteger(0, 60_000).default(0),
    }),
    reply: z.object({ items: z.array(z.any() as z.ZodType<StowageEvent>) }),
  },
  findSyncedSubjects: {
    method: 'POST',
    path: '/internal/log/synced',
    summary: 'Those of the subjects that existed when they were last synced',
    body: z.strictObject({ subjects: z.array(z.string()), firstSyncAt: z.string().optional() }),
    reply: z.object({ subjects: z.array(z.string()) }),
  },
  readOwnContents: {
    ...contentRead,
    path: '/internal/contents/read',
    download: true,
    reply: z.custom<Buffer>(),
  },
} as const satisfies Record<string, RouteDefinition>;
