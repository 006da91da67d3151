import * as z from 'zod';
import { settingName } from '../access';
import { LOG_NAMES } from '../events/envelope';
import { consumerStop, serviceStatus } from '../operations';
import { printableName } from '../values';
import { webhook, webhookRequest, webhookStatus } from '../webhooks';
import type { RouteDefinition } from './route';

const release = z.strictObject({
  consumer: printableName,
  library: printableName,
  skip: z
    .int()
    .min(1)
    .optional()
    .describe("The position of the event to leave out, which must be the stop's"),
});
const releaseReply = z.object({
  stop: consumerStop.optional().describe('Absent once the library has caught up'),
});
const restored = z.object({ positions: z.partialRecord(z.enum(LOG_NAMES), z.int()) });
const oneWebhook = {
  service: 'objects',
  command: true,
  path: '/v1/webhooks/:name',
  params: z.object({ name: settingName }),
} as const;

export const operationRoutes = {
  getStatus: {
    service: 'gateway',
    method: 'GET',
    path: '/v1/status',
    summary: 'The logs, consumers, jobs and webhooks of every service',
    right: 'admin',
    reply: z.object({ services: z.array(serviceStatus), troubles: z.array(z.string()) }),
  },
  resumeLibrary: {
    service: 'gateway',
    method: 'POST',
    path: '/v1/status/:service/resume',
    summary: 'Retry, or skip, the event at which a consumer has stopped a library',
    right: 'admin',
    params: z.object({ service: z.enum([...LOG_NAMES, 'projection']) }),
    body: release,
    command: true,
    reply: releaseReply,
  },
  announceRestore: {
    service: 'gateway',
    method: 'POST',
    path: '/v1/status/restored',
    summary: 'Tell all subscribers that a backup was restored, by an event in each log',
    right: 'admin',
    command: true,
    reply: restored,
  },
  listWebhooks: {
    service: 'objects',
    method: 'GET',
    path: '/v1/webhooks',
    summary: 'List the webhook subscriptions, and how far each has come',
    right: 'admin',
    reply: z.object({ items: z.array(webhookStatus) }),
  },
  putWebhook: {
    ...oneWebhook,
    method: 'PUT',
    summary: 'Add or replace a webhook subscription',
    right: 'admin',
    body: webhookRequest,
    reply: webhook.extend({ secret: z.string().optional().describe('Shown only when it is new') }),
  },
  removeWebhook: {
    ...oneWebhook,
    method: 'DELETE',
    summary: 'Remove a webhook subscription',
    right: 'admin',
    reply: webhook,
  },
} as const satisfies Record<string, RouteDefinition>;

/** What the gateway asks of each service on an operator's behalf. */
export const operatorRoutes = {
  readOwnStatus: {
    method: 'GET',
    path: '/internal/status',
    summary: 'The state of this service',
    reply: serviceStatus,
  },
  resumeOwnLibrary: {
    method: 'POST',
    path: '/internal/resume',
    summary: 'Release a stopped library',
    body: release,
    command: true,
    reply: releaseReply,
  },
  announceOwnRestore: {
    method: 'POST',
    path: '/internal/restored',
    summary: 'Append the event that announces a restore',
    command: true,
    reply: restored,
  },
} as const satisfies Record<string, RouteDefinition>;
