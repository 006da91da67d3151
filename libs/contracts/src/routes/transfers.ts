import * as z from 'zod';
import { criteria } from '../criteria';
import { uploadName } from '../sources';
import { fileAddress } from '../system-file';
import {
  DEFAULT_WORK_FILE,
  peerNumber,
  transferJob,
  transferReport,
  transferRequest,
  workFile,
  workFileName,
} from '../transfer/requests';
import { contentHash, libraryName, namePattern, printableName, queryInteger, timestamp } from '../values';
import { contentRead } from './contents';
import type { RouteDefinition } from './route';

const named = z.strictObject({ name: workFileName.default(DEFAULT_WORK_FILE) });
const workFiles = { service: 'transfer', path: '/v1/work-files/content', query: named } as const;
const oneJob = {
  service: 'transfer',
  path: '/v1/transfers/:id',
  params: z.object({ id: z.uuid() }),
} as const;
const waiting = z.strictObject({ waitMs: queryInteger(0, 30_000).default(0) });
const onePeer = { service: 'transfer', params: z.object({ number: peerNumber }) } as const;
const localSystem = z.object({ number: peerNumber, file: fileAddress.describe('Takes what peers send') });

const workplanPlace = z.strictObject({
  library: libraryName.optional().describe('Default: the workplan library'),
});
const workplan = z.object({
  name: z.string(),
  kind: z.string(),
  description: z.string(),
  user: z.string(),
  at: timestamp,
});

export const transferRoutes = {
  listWorkFiles: {
    service: 'transfer',
    method: 'GET',
    path: '/v1/work-files',
    summary: "List the caller's work files",
    right: 'read',
    reply: z.object({ items: z.array(workFile) }),
  },
  putWorkFile: {
    ...workFiles,
    method: 'PUT',
    summary: 'Upload a work file',
    right: 'read',
    upload: true,
    command: true,
    reply: workFile,
  },
  putUploadedWorkFile: {
    ...workFiles,
    method: 'PUT',
    path: '/v1/work-files/uploaded',
    summary: 'Make a work file of what was uploaded in parts',
    right: 'read',
    body: z.strictObject({
      upload: uploadName,
      chunks: z.array(contentHash).min(1).max(4097).describe('Its pieces, in order'),
    }),
    command: true,
    reply: workFile,
  },
  getWorkFile: {
    ...workFiles,
    method: 'GET',
    summary: 'Download a work file',
    right: 'read',
    download: true,
    reply: z.custom<Buffer>(),
  },
  removeWorkFile: {
    ...workFiles,
    method: 'DELETE',
    summary: 'Remove a work file',
    right: 'read',
    command: true,
    reply: workFile,
  },

  startTransfer: {
    service: 'transfer',
    method: 'POST',
    path: '/v1/transfers',
    summary: 'Start a job that unloads, loads, scans, finds, deletes, sends or restarts',
    right: 'read',
    body: transferRequest,
    command: true,
    status: 202,
    reply: transferJob,
  },
  listTransfers: {
    service: 'transfer',
    method: 'GET',
    path: '/v1/transfers',
    summary: "The caller's latest jobs, the newest first",
    right: 'read',
    query: z.strictObject({
      workFile: workFileName.optional(),
      restartFile: workFileName.optional(),
      origin: z.uuid().optional(),
      limit: queryInteger(1, 1000).default(50),
    }),
    reply: z.object({ items: z.array(transferJob) }),
  },
  getTransfer: {
    ...oneJob,
    method: 'GET',
    summary: 'The state of a job, waiting up to `waitMs` for it to end',
    right: 'read',
    query: waiting,
    reply: transferJob,
  },
  getTransferReport: {
    ...oneJob,
    method: 'GET',
    path: `${oneJob.path}/report`,
    summary: 'What a job has done so far',
    right: 'read',
    reply: transferReport,
  },
  cancelTransfer: {
    ...oneJob,
    method: 'POST',
    path: `${oneJob.path}/cancel`,
    summary: 'End a job after the batch in hand',
    right: 'read',
    command: true,
    reply: transferJob,
  },

  getLocalSystem: {
    service: 'transfer',
    method: 'GET',
    path: '/v1/peers/local',
    summary: 'The number under which peers know this installation',
    right: 'read',
    reply: localSystem,
  },
  putLocalSystem: {
    service: 'transfer',
    method: 'PUT',
    path: '/v1/peers/local',
    summary: 'Define that number',
    right: 'admin',
    body: localSystem.strict(),
    command: true,
    reply: localSystem,
  },
  getPeerReport: {
    ...onePeer,
    method: 'GET',
    path: '/v1/peers/:number/report',
    summary: "The report of the caller's last load at a peer, waiting up to `waitMs` for it to end",
    right: 'unload',
    query: waiting,
    reply: transferReport,
  },
  restartAtPeer: {
    ...onePeer,
    method: 'POST',
    path: '/v1/peers/:number/restart',
    summary: 'Go on with that load, or with `reload` run it again',
    right: 'unload',
    body: z.strictObject({
      reload: transferRequest.pick({ replace: true, limit: true, restartFile: true }).optional(),
    }),
    command: true,
    status: 202,
    reply: transferJob,
  },
  findContents: {
    ...contentRead,
    service: 'objects',
    path: '/v1/contents/find',
    summary: 'Which of these contents are stored, and may be read',
    right: 'read',
    reply: z.object({ hashes: z.array(contentHash) }),
  },

  listWorkplans: {
    service: 'gateway',
    method: 'GET',
    path: '/v1/workplans',
    summary: 'List workplans. They are text objects, and are edited and deleted as such',
    right: 'read',
    query: workplanPlace.extend({
      name: namePattern.default('*'),
      kinds: z
        .string()
        .toUpperCase()
        .regex(/^[PSLAOT]+$/, 'expected letters from PSLAOT')
        .optional(),
      description: printableName.optional().describe('A part of it'),
      ...criteria.pick({ user: true, since: true, until: true }).shape,
    }),
    reply: z.object({ library: z.string(), items: z.array(workplan) }),
  },
  checkWorkplan: {
    service: 'gateway',
    method: 'GET',
    path: '/v1/workplans/:name/check',
    summary: 'Check the syntax of a workplan, and of those that it refers to',
    right: 'read',
    params: z.object({ name: printableName.toUpperCase() }),
    query: workplanPlace,
    reply: z.object({ error: z.string().optional() }),
  },
} as const satisfies Record<string, RouteDefinition>;
