import * as z from 'zod';
import { dictionaryObject } from './dictionary/objects';
import { useRow } from './uses';
import { timestamp } from './values';
import { callRow } from './xref';

export const programSummary = z.object({
  name: z.string(),
  type: z.string(),
  forms: z.string().describe('Which of source, cataloged object and XRef data exist, such as `S/C/X`'),
  mode: z.string().optional(),
  language: z.string().optional(),
  user: z.string(),
  terminal: z.string().optional(),
  naturalVersion: z.string().optional(),
  size: z.int().optional(),
  at: timestamp.describe('Of the last save or catalog'),
});
export type ProgramSummary = z.infer<typeof programSummary>;

export const programReport = programSummary.extend({
  documentation: dictionaryObject.optional(),
  targets: z.array(callRow),
  callers: z.array(callRow),
  entries: z.array(z.string()),
  interfaces: z.array(
    z.object({
      name: z.string(),
      methods: z.array(z.object({ name: z.string(), subprogram: z.string() })),
      properties: z.array(z.string()),
    }),
  ),
  uses: z.array(useRow),
});
export type ProgramReport = z.infer<typeof programReport>;
