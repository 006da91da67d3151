import * as z from 'zod';
import { job } from '../jobs';
import { uploadName } from '../sources';
import { contentHash, queryInteger } from '../values';
import { MAX_HASHES_PER_READ } from './contents';
import type { RouteDefinition } from './route';

const oneJob = { service: 'transfer', params: z.object({ id: z.uuid() }) } as const;

export const jobRoutes = {
  findMissingContents: {
    service: 'transfer',
    method: 'POST',
    path: '/v1/uploads/missing',
    summary: 'Which of these contents an upload still has to bring',
    right: 'read',
    body: z.strictObject({
      upload: uploadName,
      hashes: z.array(contentHash).min(1).max(MAX_HASHES_PER_READ),
      areSources: z
        .boolean()
        .default(false)
        .describe('Then those that are stored, and may be read, are not missing'),
    }),
    reply: z.object({ hashes: z.array(contentHash) }),
  },
  putUploadPart: {
    service: 'transfer',
    method: 'POST',
    path: '/v1/uploads/parts',
    summary:
      'Add contents to an upload: gzip of, for each, its SHA-256, its length in four bytes and its bytes',
    right: 'read',
    query: z.strictObject({ upload: uploadName }),
    upload: true,
    reply: z.object({ contents: z.int() }),
  },
  listJobs: {
    service: 'transfer',
    method: 'GET',
    path: '/v1/jobs',
    summary: "The caller's latest imports, syncs and transfer jobs, the newest first",
    right: 'read',
    query: z.strictObject({ limit: queryInteger(1, 1000).default(50) }),
    reply: z.object({ items: z.array(job) }),
  },
  getJob: {
    ...oneJob,
    method: 'GET',
    path: '/v1/jobs/:id',
    summary: 'The state of a job of any kind, waiting up to `waitMs` for it to end',
    right: 'read',
    query: z.strictObject({ waitMs: queryInteger(0, 30_000).default(0) }),
    reply: job,
  },
  cancelJob: {
    ...oneJob,
    method: 'POST',
    path: '/v1/jobs/:id/cancel',
    summary: 'End a job of any kind after the batch in hand',
    right: 'read',
    command: true,
    reply: job,
  },
} as const satisfies Record<string, RouteDefinition>;
