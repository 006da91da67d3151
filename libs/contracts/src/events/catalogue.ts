import * as z from 'zod';
import { accessProfile, apiToken } from '../access';
import { dictionaryKey, dictionaryObject } from '../dictionary/objects';
import { loadOptions, loadTotals } from '../loads';
import { message } from '../messages';
import { mirror, syncedMirror } from '../mirrors';
import { form, objectAddress, objectState } from '../objects';
import { xrefProfile } from '../profiles';
import { promotion, promotionPath } from '../promotions';
import { resultMessage } from '../results';
import { librarySecurity } from '../security';
import { setAddress, setSummary } from '../sets';
import { systemFile } from '../system-file';
import { transferJob } from '../transfer/requests';
import { contentHash, objectType, timestamp } from '../values';
import { storedWebhook, webhook } from '../webhooks';
import type { Envelope } from './envelope';

const libraryChange = z.object({
  library: z.string(),
  steplibs: z.array(z.string()),
  security: librarySecurity.optional(),
  locked: z.literal(true).optional(),
});

/** The object as it is afterwards: with both forms null, it is gone. */
const objectChange = objectState.extend({
  forms: z.array(form).describe('The forms that this event wrote or removed'),
  keepsXref: z.literal(true).optional().describe('Cataloged without writing XRef data: the old data stays'),
  from: objectAddress.optional().describe('Where it was copied, moved or renamed from'),
  xref: contentHash.optional().describe('The XRef data that a work file has brought'),
  revision: z.int().optional().describe('The position at which it was so: at `from`, or else here'),
  previous: objectAddress.optional().describe('Its name or library before a sync found it renamed or moved'),
  to: objectAddress.optional().describe('Where it went, if it is deleted by a move or rename'),
});
export type ObjectChange = z.infer<typeof objectChange>;

/** Even the hash of a secret is content, so that no subscriber gets it. */
const storedToken = apiToken.extend({ secret: contentHash });

const messageFile = z.object({
  library: z.string(),
  language: z.int(),
  file: z.string(),
  hash: contentHash,
  encoding: z.string(),
});

const sourceOfMirror = mirror.pick({
  source: true,
  kind: true,
  ref: true,
  library: true,
  file: true,
  encoding: true,
});
const ofJob = z.object({ jobId: z.string() });
const batchOfJob = ofJob.extend({ batch: z.int() });

const storedWorkFile = z.object({
  owner: z.string(),
  name: z.string(),
  size: z.int(),
  chunks: contentHash.describe('The list of its contents'),
  writer: z
    .object({ kind: z.string(), state: z.string() })
    .optional()
    .describe('What an unload needs to append to it'),
});

export const eventData = {
  'stowage.library.created.v1': libraryChange,
  'stowage.library.changed.v1': libraryChange,

  'stowage.library.removed.v1': libraryChange,
  'stowage.object.imported.v1': objectChange,
  'stowage.object.saved.v1': objectChange,
  'stowage.object.cataloged.v1': objectChange,
  'stowage.object.stowed.v1': objectChange,
  'stowage.object.uncataloged.v1': objectChange,
  'stowage.object.copied.v1': objectChange,
  'stowage.object.moved.v1': objectChange,
  'stowage.object.renamed.v1': objectChange,
  'stowage.object.deleted.v1': objectChange,
  'stowage.object.loaded.v1': objectChange,
  'stowage.object.restored.v1': objectChange,
  'stowage.object.promoted.v1': objectChange,

  'stowage.system-file.saved.v1': systemFile.extend({ secrets: contentHash.optional() }),
  'stowage.system-file.removed.v1': systemFile,
  'stowage.access-profile.saved.v1': accessProfile,
  'stowage.access-profile.removed.v1': accessProfile,
  'stowage.api-token.issued.v1': storedToken,
  'stowage.api-token.revoked.v1': storedToken,
  'stowage.webhook.saved.v1': storedWebhook,
  'stowage.webhook.removed.v1': webhook,
  'stowage.log.restored.v1': z
    .object({ log: z.string() })
    .describe('A backup was restored: events seen since it was taken are void'),
  'stowage.promotion-path.saved.v1': promotionPath,
  'stowage.promotion-path.removed.v1': promotionPath,
  'stowage.promotion.created.v1': promotion,
  'stowage.promotion.approved.v1': promotion,
  'stowage.promotion.promoted.v1': promotion,
  'stowage.promotion.rolled-back.v1': promotion,

  'stowage.xref.recorded.v1': objectAddress.extend({
    type: objectType,
    hash: contentHash,
    language: z.string().optional().describe('Unless it is Natural'),
    user: z.string(),
    terminal: z.string().optional(),
    at: timestamp.describe('When the object was cataloged'),
  }),
  'stowage.xref.removed.v1': objectAddress,
  'stowage.xref.caught-up.v1': z.object({
    objectsPosition: z.int(),
    stopped: z.array(z.string()).optional().describe('The libraries for which that does not hold'),
  }),

  'stowage.dictionary.saved.v1': dictionaryObject,
  'stowage.dictionary.purged.v1': dictionaryKey,
  'stowage.dictionary.staged.v1': dictionaryObject.describe("In the Coordinator's staging dictionary"),
  'stowage.dictionary.unstaged.v1': dictionaryKey,
  'stowage.set.saved.v1': setSummary.extend({ entries: contentHash }),
  'stowage.set.purged.v1': setAddress,
  'stowage.xref-profile.saved.v1': z.object({ id: z.string(), profile: xrefProfile }),
  'stowage.message.added.v1': message,
  'stowage.message.replaced.v1': message,
  'stowage.message.deleted.v1': message,
  'stowage.message-file.imported.v1': messageFile,
  'stowage.message-file.removed.v1': messageFile,

  'stowage.load.requested.v1': z.object({
    jobId: z.string(),
    options: loadOptions,
    chunks: z.array(contentHash),
    claims: contentHash.optional().describe('What the caller was allowed to do'),
    upload: z.string().optional().describe('Holds its contents until the job ends'),
    index: contentHash.optional().describe('In place of chunks: what the client has read'),
  }),
  'stowage.load.planned.v1': z.object({
    jobId: z.string(),
    batches: z.int(),
    findings: contentHash,
    plan: contentHash.optional(),
  }),
  'stowage.load.staged.v1': batchOfJob.extend({
    library: z.string(),
    step: z.enum(['objects', 'messages', 'object-entries', 'message-entries']),
    replace: z.boolean(),
    terminal: z.string().optional(),
    dryRun: z.literal(true).optional(),
    claims: contentHash.optional(),
    manifest: contentHash,
  }),
  'stowage.load.applied.v1': batchOfJob.extend({ rows: contentHash }),
  'stowage.load.confirmed.v1': batchOfJob.extend({ rows: contentHash, consistencyToken: z.string() }),
  'stowage.load.completed.v1': z.object({ jobId: z.string(), totals: loadTotals, result: resultMessage }),
  'stowage.work-file.written.v1': storedWorkFile,
  'stowage.work-file.removed.v1': storedWorkFile.pick({ owner: true, name: true }),
  'stowage.local-system.defined.v1': z.object({ number: z.string(), file: z.string() }),
  'stowage.job.requested.v1': ofJob.extend({
    function: transferJob.shape.function,
    workFile: z.string(),
    origin: z.string().optional(),
    restartFile: z.string().optional(),
    order: contentHash.describe("The request, with its caller's rights"),
  }),
  'stowage.job.planned.v1': ofJob.extend({ findings: contentHash, plan: contentHash, batches: z.int() }),
  'stowage.job.confirmed.v1': batchOfJob.extend({ rows: contentHash, consistencyToken: z.string() }),
  'stowage.job.cancelling.v1': ofJob,
  'stowage.job.ended.v1': ofJob.extend({
    status: z.enum(['completed', 'failed', 'cancelled']),
    cause: z.string().optional(),
    isRefusal: z.boolean().optional(),
  }),
  'stowage.load.failed.v1': z.object({
    jobId: z.string(),
    cause: z.string(),
    isCancelled: z.literal(true).optional(),
  }),

  'stowage.sync.requested.v1': ofJob.extend({
    mirrorId: z.string(),
    source: sourceOfMirror,
    upload: z.string().describe('Holds its contents until the job ends'),
    dryRun: z.literal(true).optional(),
    order: contentHash.describe("The request, with its caller's rights"),
  }),
  'stowage.mirror.added.v1': z
    .object({ mirrorId: z.string(), source: sourceOfMirror })
    .describe('A watcher has started on a source that it cannot sync yet'),
  'stowage.mirror.synced.v1': syncedMirror,
  'stowage.mirror.removed.v1': z.object({ mirrorId: z.string() }),
};

export type EventType = keyof typeof eventData;
export type ObjectEventType = Extract<EventType, `stowage.object.${string}`>;

export type EventBody<Type extends EventType = EventType> = {
  [Each in Type]: { type: Each; data: z.infer<(typeof eventData)[Each]> };
}[Type];

export type StowageEvent<Type extends EventType = EventType> = Envelope & EventBody<Type>;

export function isObjectEvent(event: StowageEvent): event is StowageEvent<ObjectEventType> {
  return event.type.startsWith('stowage.object.');
}

export function isLibraryEvent(
  event: StowageEvent,
): event is StowageEvent<Extract<EventType, `stowage.library.${string}`>> {
  return event.type.startsWith('stowage.library.');
}

export function isMessageEvent(
  event: StowageEvent,
): event is StowageEvent<Extract<EventType, `stowage.message.${string}`>> {
  return event.type.startsWith('stowage.message.');
}

export function isDictionaryEvent(
  event: StowageEvent,
): event is StowageEvent<Extract<EventType, `stowage.dictionary.${string}`>> {
  return event.type.startsWith('stowage.dictionary.');
}

/** Such as `copied`. */
export const verbOf = ({ type }: { type: EventType }): string => type.split('.')[2]!;
