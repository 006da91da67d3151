import { EVERY_LIBRARY } from '@stowage/natural';
import * as z from 'zod';
import { CHECK_NAMES, finding } from '../findings';
import { impact } from '../impact';
import { programReport, programSummary } from '../program-reports';
import { objectOutcome } from '../results';
import { useCount, useKind, useRow } from '../uses';
import {
  consistencyToken,
  libraryRange,
  namePattern,
  objectType,
  pageOf,
  paging,
  printableName,
  queryFlag,
  queryInteger,
  typeCodes,
} from '../values';
import {
  callCount,
  callLevels,
  callListing,
  diagnostic,
  objectsWithoutXref,
  reference,
  REFERENCE_KINDS,
} from '../xref';
import { inXrefLibrary, type RouteDefinition } from './route';

export const MAX_CALL_DEPTH = 7;
export const RUNTIME_STRUCTURE = '*R';
export const NO_STRUCTURE = '*NONE';

const everyName = namePattern.default('*');
const letter = (letters: string, what: string) =>
  z
    .string()
    .toUpperCase()
    .refine((code) => code.length === 1 && letters.includes(code), `expected ${what}`)
    .optional();
const xrefType = letter('PNSHMFT4OYKGLAC?', 'an XRef type letter');
const date = z.iso.date().optional();
const listOf = <Name extends string>(names: Name[]) =>
  z
    .string()
    .transform((text) => text.split(','))
    .pipe(z.array(z.enum(names)));

export const structureName = printableName
  .toUpperCase()
  .describe('`*R`, the steplibs; `*NONE`; or a library structure');
const structure = structureName.default(RUNTIME_STRUCTURE);
const direction = z
  .enum(['using', 'referenced'])
  .describe('From the programs down, or from what they refer to up');

const callFilter = z.strictObject({
  direction,
  name: everyName.describe('The starting objects'),
  type: xrefType,
  otherName: everyName.describe('The other side: targets or callers'),
  otherType: xrefType,
  via: z.string().max(2).toUpperCase().optional().describe('An invocation method, such as `CN`, or `IR`'),
  subName: namePattern.optional().describe('The subroutine, function, class, method or entry named'),
  structure,
  ...paging,
});
const treeFilter = callFilter.extend({ depth: queryInteger(1, MAX_CALL_DEPTH).default(MAX_CALL_DEPTH) });

const useFilter = z.strictObject({
  kind: useKind,
  object: everyName,
  objectType: xrefType,
  name: printableName.default('*').describe('A name or `prefix*`'),
  type: letter('GLASUF', 'G, L or A for a data area, S or U for an error, A or F for a rule'),
  owner: printableName.optional(),
  group: printableName.optional(),
  label: printableName.optional(),
  usage: z.string().length(1).toUpperCase().optional(),
  from: queryInteger(0, 99_999).optional().describe('Of the numbers of errors, printers or work files'),
  to: queryInteger(0, 99_999).optional(),
  structure,
});

const reportFilter = z.strictObject({
  name: everyName,
  type: xrefType,
  user: printableName.optional(),
  terminal: printableName.optional(),
  from: date,
  to: date,
  ...paging,
});

export const structureRow = z.object({
  system: z.string().optional(),
  library: z.string(),
  dbid: z.int(),
  fnr: z.int(),
});

export const impactQuery = z.strictObject({
  name: printableName.describe('An object, a DDM, a field as `DDM.FIELD`, or a message number'),
  kind: z
    .enum(['object', 'ddm', 'field', 'message', 'resource'])
    .optional()
    .describe('Needed only where they share the name'),
});

const xrefView = <Query extends z.ZodObject, Reply extends z.ZodType>(
  path: string,
  summary: string,
  query: Query,
  reply: Reply,
) =>
  ({
    service: 'projection',
    method: 'GET',
    path: `/v1/libraries/:library/${path}`,
    summary,
    params: inXrefLibrary,
    query,
    reply,
  }) as const;
const covering = <Item extends z.ZodType>(item: Item) => pageOf(item).extend({ objectsWithoutXref });

export const xrefRoutes = {
  listReferences: {
    ...xrefView(
      'references',
      'Every reference that the objects of a library make. `limit` counts objects',
      z.strictObject({
        object: everyName,
        kinds: listOf([...REFERENCE_KINDS])
          .optional()
          .describe('Separated by commas'),
        ...paging,
      }),
      covering(reference),
    ),
    right: 'read',
  },
  listDiagnostics: {
    ...xrefView(
      'diagnostics',
      'What the analyser could not read or find. `limit` counts objects',
      z.strictObject({ object: everyName, ...paging }),
      pageOf(diagnostic),
    ),
    right: 'read',
  },
  listCalls: {
    ...xrefView('calls', 'Direct targets or callers', callFilter, covering(callListing)),
    right: 'read',
  },
  listCallCounts: {
    ...xrefView(
      'call-counts',
      'How many targets or callers there are, by method',
      callFilter,
      covering(callCount),
    ),
    right: 'read',
  },
  listCallTrees: {
    ...xrefView('call-trees', 'Targets or callers, recursively', treeFilter, covering(callListing)),
    right: 'read',
  },
  listCallLevels: {
    ...xrefView(
      'call-levels',
      'Targets or callers, each at its lowest level',
      treeFilter,
      covering(callLevels),
    ),
    right: 'read',
  },
  listUses: {
    ...xrefView(
      'uses',
      'Uses of variables, data areas, views, fields, copycode and the like. `limit` counts objects',
      useFilter.extend({ direction, ...paging }),
      covering(useRow),
    ),
    right: 'read',
  },
  countUses: {
    ...xrefView(
      'use-counts',
      'How many programs use each such item',
      useFilter,
      z.object({ items: z.array(useCount), objectsWithoutXref }),
    ),
    right: 'read',
  },
  listProgramSummaries: {
    ...xrefView(
      'program-summaries',
      'A line of directory data for each program',
      reportFilter,
      pageOf(programSummary),
    ),
    right: 'read',
  },
  listProgramReports: {
    ...xrefView(
      'program-reports',
      'All that is known of each program',
      reportFilter.extend({ structure, limit: queryInteger(1, 1000).default(200) }),
      covering(programReport),
    ),
    right: 'read',
  },
  getStructure: {
    ...xrefView(
      'structure',
      'The libraries that a structure makes XRef look at, in order',
      z.strictObject({ structure }),
      z.object({ items: z.array(structureRow) }),
    ),
    right: 'read',
  },
  verify: {
    ...xrefView(
      'findings',
      'Run Verify checks',
      z.strictObject({
        checks: listOf(CHECK_NAMES)
          .optional()
          .describe('Separated by commas. Default: all; reachability if there is a `start`'),
        start: printableName.toUpperCase().optional().describe('The start program of `reachability`'),
        type: xrefType.describe('For missing and unused programs, data areas and variables'),
        dataArea: printableName.optional().describe('For unused variables'),
        structure,
      }),
      z.object({
        checks: z.array(z.enum(CHECK_NAMES)),
        items: z.array(finding),
        warnings: z.array(z.string()),
      }),
    ),
    right: 'read',
  },
  getImpact: {
    ...xrefView('impact', 'Everything that depends on an object, a field or a message', impactQuery, impact),
    right: 'read',
  },
  catalogImpact: {
    service: 'gateway',
    method: 'POST',
    path: '/v1/libraries/:library/impact/catalog',
    summary: 'Catalog, in order, what the impact of a change says must be',
    right: 'edit',
    params: inXrefLibrary,
    body: impactQuery,
    command: true,
    reply: impact.extend({
      outcomes: z.array(objectOutcome.extend({ library: z.string() })),
      consistencyToken: consistencyToken.optional(),
    }),
  },
  searchSources: {
    service: 'projection',
    method: 'GET',
    path: '/v1/search',
    summary: 'The lines of sources that hold a text or match a pattern',
    right: 'read',
    query: z.strictObject({
      text: z
        .string()
        .min(1)
        .max(1000)
        .regex(/^[^\0\r\n]*$/, 'expected text from one line'),
      pattern: queryFlag.default(false).describe('The text is a regular expression'),
      matchCase: queryFlag.default(false),
      library: libraryRange.default(EVERY_LIBRARY),
      name: everyName,
      types: typeCodes.optional(),
      ...paging,
    }),
    reply: pageOf(
      z.object({ library: z.string(), name: z.string(), type: objectType, line: z.int(), text: z.string() }),
    ),
  },
} as const satisfies Record<string, RouteDefinition>;
