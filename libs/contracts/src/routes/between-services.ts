import * as z from 'zod';
import { accessProfile, apiToken } from '../access';
import { commandSummary, undoneChange } from '../history';
import { objectAddress, storedObject } from '../objects';
import { need, needsOfObject } from '../promotions';
import { systemFile } from '../system-file';
import { consistencyToken, objectType, pageOf, paging } from '../values';
import { contentRead } from './contents';
import { inLibrary, type RouteDefinition } from './route';

const storedFile = systemFile.extend({
  secrets: z
    .object({ salt: z.string(), password: z.string().optional(), cipher: z.string().optional() })
    .optional(),
});
const policy = z.object({
  version: z.int(),
  profiles: z.array(accessProfile),
  tokens: z.array(apiToken.extend({ digest: z.string() })),
  files: z.array(storedFile),
});
export type Policy = z.infer<typeof policy>;

const placed = objectAddress.extend({ type: objectType });
const undoPart = {
  method: 'POST',
  summary: "Reverse this service's share of a command",
  body: z.strictObject({ commandId: z.uuid() }),
  command: true,
  reply: z.object({
    commandId: z.string(),
    changes: z.array(undoneChange),
    warnings: z.array(z.string()),
    consistencyToken,
  }),
} as const;

/** Routes of one service for another. The gateway does not forward them. */
export const serviceRoutes = {
  readPolicy: {
    service: 'objects',
    method: 'GET',
    path: '/internal/policy',
    summary: 'All that decides about access, unless it is still at the version `known`',
    query: z.strictObject({ known: z.coerce.number<number>().optional() }),
    reply: z.object({ policy: policy.optional() }),
  },
  readLibraryState: {
    service: 'objects',
    method: 'GET',
    path: '/internal/libraries/:library',
    summary: 'The steplibs and the lock of a library, which need not exist',
    params: inLibrary,
    reply: z.object({ steplibs: z.array(z.string()), locked: z.boolean(), exists: z.boolean() }),
  },
  readDirectory: {
    service: 'objects',
    method: 'GET',
    path: '/internal/libraries/:library/directory',
    summary: 'The objects of a library that the caller may read, as they are at this moment',
    params: inLibrary,
    query: z.strictObject({ cursor: paging.cursor }),
    reply: pageOf(storedObject),
  },
  readUploadedContents: {
    ...contentRead,
    service: 'transfer',
    path: '/internal/uploads/read',
    download: true,
    reply: z.custom<Buffer>(),
  },
  findIncluders: {
    service: 'projection',
    method: 'POST',
    path: '/internal/libraries/:library/includers',
    summary:
      'The objects whose analysis has looked for one of these names, found or not; without names, for any',
    params: inLibrary,
    body: z.strictObject({ names: z.array(z.string()).optional() }),
    reply: z.object({ items: z.array(z.object({ name: z.string(), includes: z.array(z.string()) })) }),
  },
  undoObjects: { ...undoPart, service: 'objects', path: '/internal/objects/undo' },
  undoMessages: { ...undoPart, service: 'messages', path: '/internal/messages/undo' },
  undoDictionary: { ...undoPart, service: 'predict', path: '/internal/dictionary/undo' },
  findCommand: {
    service: 'projection',
    method: 'GET',
    path: '/internal/command',
    summary: "A command by its ID, or else a user's last that still stands",
    query: z.strictObject({ commandId: z.uuid().optional(), user: z.string() }),
    reply: commandSummary.extend({ wasUndone: z.boolean() }),
  },
  findOrphans: {
    service: 'projection',
    method: 'POST',
    path: '/internal/orphans',
    summary: 'Warnings about what would lose its target',
    body: z.strictObject({
      removed: z.array(placed),
      added: z.array(placed.extend({ externalName: z.string().optional(), from: objectAddress.optional() })),
      removedMessages: z
        .array(z.object({ library: z.string(), number: z.int(), language: z.int() }))
        .default([]),
    }),
    reply: z.object({ warnings: z.array(z.string()) }),
  },
  readNeeds: {
    service: 'projection',
    method: 'POST',
    path: '/internal/libraries/:library/needs',
    summary: 'What these objects call and include',
    params: inLibrary,
    body: z.strictObject({ names: z.array(z.string()) }),
    reply: z.object({ items: z.array(needsOfObject) }),
  },
  readXrefHashes: {
    service: 'projection',
    method: 'POST',
    path: '/internal/libraries/:library/xref-hashes',
    summary: 'The content that holds the XRef data of each of these objects',
    params: inLibrary,
    body: z.strictObject({ names: z.array(z.string()) }),
    reply: z.object({ items: z.array(z.object({ name: z.string(), at: z.string(), hash: z.string() })) }),
  },
  findUnmet: {
    service: 'projection',
    method: 'POST',
    path: '/internal/unmet',
    summary: 'The needs that a search order would not meet, once these objects are in its first library',
    body: z.strictObject({
      order: z.array(z.string()),
      added: z.array(placed.extend({ externalName: z.string().optional() })),
      needs: z.array(need),
    }),
    reply: z.object({ items: z.array(need) }),
  },
} as const satisfies Record<string, RouteDefinition>;
