import { MAX_SOURCE_BYTES } from '@stowage/natural';
import * as z from 'zod';
import { language, messageText } from '../messages';
import { sourceFile, type Form } from '../objects';
import { contentHash, libraryName, namePattern, objectType } from '../values';

const shortText = (max: number) =>
  z
    .string()
    .max(max)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u);
const stamp = {
  user: shortText(64),
  terminal: shortText(32).optional(),
  at: z.iso.datetime(),
  naturalVersion: shortText(16).optional(),
};
const file = z.object({
  hash: contentHash,
  size: z.int().min(0).max(MAX_SOURCE_BYTES),
  file: shortText(1024).optional(),
});
const source = file.extend({
  encoding: shortText(32).nullable(),
  mode: sourceFile.shape.mode,
  externalName: z.string().max(253).optional(),
  guid: z.string().max(253).optional(),
  ddm: sourceFile.shape.ddm,
});
const library = shortText(32);
const languages = z.array(language).optional();

/** What a work file holds. Its library is the one that it is meant for, without a system file. */
export const workEntry = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('object'),
    library,
    name: shortText(253),
    type: objectType,
    saved: source.extend(stamp).nullable(),
    cataloged: z
      .object({ source: source.nullable(), compiled: file.optional(), hasXref: z.boolean(), ...stamp })
      .nullable(),
    xref: contentHash.optional(),
  }),
  z.object({
    kind: z.literal('message'),
    library,
    number: z.int(),
    language: z.int(),
    short: z.string().optional(),
    long: z.string().optional(),
  }),
  z.object({
    kind: z.literal('file'),
    path: shortText(253),
    name: shortText(253),
    hash: contentHash,
    size: file.shape.size,
    at: stamp.at,
  }),
  z.object({ kind: z.literal('library'), library, steplibs: z.array(libraryName).max(16) }),
  z.object({
    kind: z.literal('delete-objects'),
    library,
    name: namePattern,
    types: z.array(objectType).optional(),
    forms: z.enum(['all', 'saved', 'cataloged']),
  }),
  z.object({
    kind: z.literal('delete-messages'),
    library,
    from: messageText.shape.number,
    to: messageText.shape.number,
    languages,
    texts: z.enum(['all', 'long']),
  }),
]);
export type WorkEntry = z.infer<typeof workEntry>;
export type EntryOf<Kind extends WorkEntry['kind']> = Extract<WorkEntry, { kind: Kind }>;

export type Part = Form | 'short' | 'long';

export function partsOf(entry: WorkEntry): Part[] {
  if (entry.kind === 'object') return (['saved', 'cataloged'] as const).filter((form) => entry[form]);
  return entry.kind === 'message' ? (['short', 'long'] as const).filter((text) => entry[text]) : [];
}

export function hashesOf(entry: WorkEntry): string[] {
  if (entry.kind !== 'object') return entry.kind === 'file' ? [entry.hash] : [];
  const { saved, cataloged, xref } = entry;
  return [...new Set([saved?.hash, cataloged?.source?.hash, cataloged?.compiled?.hash, xref])].filter(
    (hash) => hash !== undefined,
  );
}

export const sizeOf = ({ saved, cataloged }: EntryOf<'object'>): number =>
  (saved?.size ?? 0) + (cataloged?.source?.size ?? 0) + (cataloged?.compiled?.size ?? 0);
