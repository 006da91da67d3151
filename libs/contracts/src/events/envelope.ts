import * as z from 'zod';
import { provenanceAttributes } from '../commits';
import { timestamp } from '../values';

/** The services that own an event log. */
export const LOG_NAMES = ['objects', 'predict', 'messages', 'transfer'] as const;
export type LogName = (typeof LOG_NAMES)[number];

export const SERVICE_NAMES = [...LOG_NAMES, 'projection', 'gateway'] as const;
export type ServiceName = (typeof SERVICE_NAMES)[number];

/** CloudEvents 1.0 attributes. The extensions start at `partitionkey`. */
export const envelope = z.object({
  specversion: z.literal('1.0'),
  id: z.string(),
  source: z.string(),
  subject: z.string(),
  time: timestamp,
  datacontenttype: z.literal('application/json'),
  partitionkey: z.string(),
  logid: z.string(),
  position: z.int(),
  actor: z.string(),
  commandid: z.string(),
  cause: z.string(),
  commandtext: z.string().optional().describe('The command in words, with its passwords masked'),
  undoes: z.string().optional().describe('The command that this one reverses'),
  ...provenanceAttributes.shape,
  traceparent: z.string().optional().describe('W3C trace context, while tracing is on'),
});
export type Envelope = z.infer<typeof envelope>;

export const logHead = z.object({ logId: z.string(), position: z.int() });
export type LogHead = z.infer<typeof logHead>;
