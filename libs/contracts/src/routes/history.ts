import { EVERY_LIBRARY } from '@stowage/natural';
import * as z from 'zod';
import { asOf, instant } from '../criteria';
import { envelope } from '../events/envelope';
import { eventFilter } from '../events/filter-schema';
import { commandSummary, difference, historyEntry, undoneChange } from '../history';
import {
  consistencyToken,
  libraryRange,
  namePattern,
  pageOf,
  paging,
  printableName,
  queryFlag,
  queryInteger,
  typeCodes,
} from '../values';
import type { RouteDefinition } from './route';

const historyFilter = z.strictObject({
  library: libraryRange.default(EVERY_LIBRARY),
  name: namePattern.optional().describe('Of objects; a number means that message'),
  entry: printableName
    .toUpperCase()
    .optional()
    .describe('An object of the dictionary: `TYPE ID`, or `EL FILE,ID`'),
  user: printableName.optional(),
  commandId: z.uuid().optional(),
  from: instant('start').optional(),
  to: instant('end').optional(),
  ...paging,
});
const view = { service: 'projection', method: 'GET' } as const;

export const historyRoutes = {
  listHistory: {
    ...view,
    path: '/v1/history',
    summary: 'Changes to libraries, objects, messages and the dictionary, the newest first',
    right: 'read',
    query: historyFilter,
    reply: pageOf(historyEntry),
  },
  listCommands: {
    ...view,
    path: '/v1/history/commands',
    summary: 'The commands that made those changes, the newest first',
    right: 'read',
    query: historyFilter,
    reply: pageOf(commandSummary),
  },
  diff: {
    ...view,
    path: '/v1/diff',
    summary: 'Compare two libraries or two ranges of them by content, each now or as it was',
    right: 'read',
    query: z.strictObject({
      from: libraryRange,
      fromAsOf: asOf,
      to: libraryRange,
      toAsOf: asOf,
      name: namePattern.default('*'),
      types: typeCodes.optional().describe('With it, messages are left out'),
      patches: queryFlag.default(true),
      ...paging,
    }),
    reply: pageOf(difference),
  },
  undo: {
    service: 'gateway',
    method: 'POST',
    path: '/v1/undo',
    summary: 'Reverse a command by new events, unless what it changed has changed since',
    right: 'undo',
    body: z.strictObject({
      commandId: z.uuid().optional().describe("Default: the caller's last command that still stands"),
    }),
    command: true,
    reply: z.object({
      commandId: z.string(),
      undone: commandSummary,
      changes: z.array(undoneChange),
      warnings: z.array(z.string()),
      consistencyToken,
    }),
  },
  listEvents: {
    service: 'gateway',
    method: 'GET',
    path: '/v1/events',
    summary:
      'The events of a log that the caller may read: a page, waiting up to `waitMs` for it, or a stream',
    right: 'read',
    stream: true,
    query: z.strictObject({
      ...eventFilter.shape,
      from: z.literal('now').optional().describe('Start at the end of the log'),
      after: queryInteger(0, Number.MAX_SAFE_INTEGER).default(0),
      limit: queryInteger(1, 5000).default(1000),
      waitMs: queryInteger(0, 30_000).default(0),
    }),
    reply: z.object({
      items: z.array(envelope.extend({ type: z.string(), data: z.unknown() })),
      position: z.int().describe('Send it as the next `after`'),
    }),
  },
} as const satisfies Record<string, RouteDefinition>;
