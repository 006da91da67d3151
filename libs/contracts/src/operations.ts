import * as z from 'zod';
import { LOG_NAMES, SERVICE_NAMES } from './events/envelope';
import { mirrorFault } from './mirror-health';
import { mirror, type Mirror } from './mirrors';
import { counted, shortTime } from './reports/wording';
import { timestamp } from './values';
import { webhookStatus } from './webhooks';

/** Names the libraries of which a reply may lack the latest changes. */
export const STOPPED_HEADER = 'stowage-stopped';

export const stoppedWarning = (libraries: string[]) =>
  `The latest changes to ${libraries.join(', ')} may be missing, until an operator acts on "stowage status".`;

export const consumerStop = z.object({
  library: z.string().describe('The partition key: a library, or else a job or a kind of setting'),
  position: z.int().describe('Of the first event that is held back'),
  type: z.string(),
  subject: z.string(),
  error: z.string(),
  waitsFor: z.string().optional().describe('The stopped library with which this one goes on'),
  since: timestamp,
  isReleased: z.boolean().describe('It is being retried'),
  held: z.int(),
});
export type ConsumerStop = z.infer<typeof consumerStop>;

const skippedEvent = z.object({
  position: z.int(),
  library: z.string(),
  error: z.string(),
  actor: z.string(),
  at: timestamp,
});
export type SkippedEvent = z.infer<typeof skippedEvent>;

export const consumerStatus = z.object({
  name: z.string(),
  source: z.enum(LOG_NAMES),
  position: z.int(),
  lag: z.int().optional().describe('In events. Absent while the source cannot be reached'),
  fault: z.string().optional().describe('Why it is trying again'),
  isDiverged: z.boolean().describe('Its source is no longer the log that it has read'),
  stops: z.array(consumerStop),
  skipped: z.array(skippedEvent),
});
export type ConsumerStatus = z.infer<typeof consumerStatus>;

export const serviceStatus = z.object({
  name: z.enum(SERVICE_NAMES),
  error: z.string().optional().describe('Why it did not answer'),
  schema: z.string().optional(),
  log: z
    .object({ position: z.int(), backlog: z.int().optional().describe('Events that Kafka has yet to get') })
    .optional(),
  consumers: z.array(consumerStatus),
  jobs: z.record(z.string(), z.int()).optional().describe('By status'),
  webhooks: z.array(webhookStatus).optional(),
  mirrors: z.array(mirror).optional(),
});
export type ServiceStatus = z.infer<typeof serviceStatus>;

/** What needs an operator, in words. Lag alone does not. */
export function troublesOf({ name, error, consumers, webhooks = [], mirrors = [] }: ServiceStatus): string[] {
  return [
    ...(error ? [`${name}: ${error}`] : []),
    ...consumers.flatMap((consumer) => [
      ...(consumer.fault ? [`${name}/${consumer.name}: ${consumer.fault}`] : []),
      ...consumer.stops.map(
        ({ library, position, subject, held, error }) =>
          `${name}/${consumer.name} has stopped ${library} at event ${position} (${subject}) and holds ${counted(held, 'event')}: ${error}`,
      ),
    ]),
    ...webhooks.flatMap((webhook) =>
      webhook.error
        ? `Webhook ${webhook.name} has failed ${counted(webhook.failures, 'time')}: ${webhook.error}`
        : [],
    ),
    ...mirrors.flatMap(mirrorTroubles),
  ];
}

function mirrorTroubles(mirror: Mirror): string[] {
  const { id, source, error, checkedAt } = mirror;
  const fault = mirrorFault(mirror);
  if (!fault) return [];
  return [
    fault === 'failing'
      ? `Mirror ${id} of ${source} is failing: ${error}`
      : `Mirror ${id} of ${source} is stale: its watcher has been silent since ${shortTime(checkedAt!)}. ` +
        `Start that again, or run "stowage mirrors remove ${id}"`,
  ];
}
