import * as z from 'zod';
import { gitCommit } from '../commits';
import { job } from '../jobs';
import { mirror, mirrorSource, syncReport } from '../mirrors';
import { uploadName } from '../sources';
import { contentHash, libraryName, timestamp } from '../values';
import type { RouteDefinition } from './route';

const oneMirror = {
  service: 'transfer',
  params: z.object({ id: z.string().regex(/^[0-9a-f]{12}$/, 'expected the ID of a mirror') }),
} as const;

export const mirrorRoutes = {
  startSync: {
    service: 'transfer',
    method: 'POST',
    path: '/v1/syncs',
    summary: 'Start a job that makes libraries equal to an uploaded source. A dry run reports the drift',
    right: 'import',
    body: z.strictObject({
      ...mirrorSource.shape,
      upload: uploadName,
      index: contentHash,
      layout: contentHash.optional().describe('JSON that the client wants back for its next partial sync'),
      force: z.boolean().default(false).describe('The source wins, and may delete most of a library'),
      commit: gitCommit.optional(),
      isReplay: z.boolean().default(false).describe('A commit of the past, which may delete anything'),
      keepsOthers: z
        .boolean()
        .default(false)
        .describe("The mirror's libraries that the index does not name stay as they are"),
      after: gitCommit.shape.hash
        .optional()
        .describe('It is refused unless the mirror stands at this commit'),
      isPartial: z
        .boolean()
        .default(false)
        .describe(
          'The index holds only what has changed since `after`, and nothing is deleted. The mirror must be clean',
        ),
    }),
    command: true,
    status: 202,
    reply: job,
  },
  getSyncReport: {
    service: 'transfer',
    method: 'GET',
    path: '/v1/syncs/:id/report',
    summary: 'What differed, on which side, and what became of it',
    right: 'import',
    params: z.object({ id: z.uuid() }),
    reply: syncReport,
  },
  listMirrors: {
    service: 'transfer',
    method: 'GET',
    path: '/v1/mirrors',
    summary: 'Where libraries come from, and how fresh they are',
    right: 'read',
    query: z.strictObject({ library: libraryName.optional() }),
    reply: z.object({ items: z.array(mirror) }),
  },
  getMirrorLayout: {
    ...oneMirror,
    method: 'GET',
    path: '/v1/mirrors/:id/layout',
    summary: 'The layout that came with its last whole sync',
    right: 'import',
    reply: z.object({ layout: z.unknown().optional() }),
  },
  noteMirrorCheck: {
    ...oneMirror,
    method: 'PUT',
    path: '/v1/mirrors/:id/check',
    summary: 'Say that the source was looked at and has not changed, or why that failed',
    right: 'import',
    body: z.strictObject({
      intervalMs: z
        .int()
        .min(1)
        .max(2 ** 31 - 1)
        .optional()
        .describe('Of a watcher'),
      error: z.string().max(2000).optional(),
      source: mirrorSource.optional().describe('Makes known a mirror that has never been synced'),
    }),
    command: true,
    reply: mirror,
  },
  removeMirror: {
    ...oneMirror,
    method: 'DELETE',
    path: '/v1/mirrors/:id',
    summary: 'Forget where some libraries come from. They stay as they are',
    right: 'import',
    command: true,
    reply: mirror,
  },
  findCommit: {
    service: 'transfer',
    method: 'GET',
    path: '/v1/commits/:hash',
    summary: 'A commit that was synced, and the `asOf` at which the libraries were as it left them',
    right: 'read',
    params: z.object({
      hash: z
        .string()
        .toLowerCase()
        .regex(/^[0-9a-f]{4,64}$/, 'expected 4 or more hexadecimal digits'),
    }),
    query: z.strictObject({
      library: libraryName.optional().describe('Chooses among mirrors that share the commit'),
    }),
    reply: z.object({ commit: gitCommit, source: z.string(), commandId: z.string(), asOf: timestamp }),
  },
} as const satisfies Record<string, RouteDefinition>;
