import * as z from 'zod';
import { xrefProfile } from '../profiles';
import { MAX_SETS, setEntry, setFlag, setNumber, setOrder, setSummary, xrefSet } from '../sets';
import { namePattern, printableName, queryInteger, textLines, xrefLibraryName } from '../values';
import { inXrefLibrary, type RouteDefinition } from './route';

const oneSet = inXrefLibrary.extend({ number: queryInteger(1, 99) });
const header = z.string().max(4096);
const entries = z.array(setEntry);
const created = z.object({ items: z.array(setSummary) });
const profileId = z.strictObject({
  id: printableName.max(64).optional().describe("Default: the caller's own"),
});

const ofSets = { service: 'predict', path: '/v1/libraries/:library/sets', params: inXrefLibrary } as const;
const ofSet = { service: 'predict', path: '/v1/libraries/:library/sets/:number', params: oneSet } as const;

export const setRoutes = {
  listSets: {
    ...ofSets,
    method: 'GET',
    summary: "The caller's sets in a library",
    right: 'read',
    reply: created,
  },
  getSet: {
    ...ofSet,
    method: 'GET',
    summary: 'One set with its entries',
    right: 'read',
    query: z.strictObject({ owner: printableName.toUpperCase().optional().describe('Default: the caller') }),
    reply: xrefSet,
  },
  createSets: {
    service: 'predict',
    method: 'POST',
    path: '/v1/sets',
    summary: 'Create sets, all or none. An empty one is left out',
    right: 'read',
    body: z.strictObject({
      sets: z.array(z.strictObject({ library: xrefLibraryName, header, entries })).max(1000),
    }),
    command: true,
    reply: created,
  },
  selectSet: {
    ...ofSets,
    service: 'gateway',
    method: 'POST',
    path: `${ofSets.path}/select`,
    summary: 'Create a set from the objects of a library',
    right: 'read',
    body: z.strictObject({
      name: namePattern.default('*'),
      states: z
        .array(z.enum(['stowed', 'saved', 'cataloged']))
        .default([])
        .describe('Both forms, or that one alone'),
      types: z
        .string()
        .toUpperCase()
        .regex(/^[GLASNHMP4TF]*$/, 'expected letters from GLASNHMP4TF')
        .default(''),
    }),
    command: true,
    reply: created,
  },
  combineSets: {
    ...ofSets,
    method: 'POST',
    path: `${ofSets.path}/combine`,
    summary: 'Create the union, intersection or difference of sets',
    right: 'read',
    body: z.strictObject({
      operation: z.enum(['union', 'intersection', 'difference']),
      numbers: z.array(setNumber).min(2).max(MAX_SETS),
    }),
    command: true,
    reply: created,
  },
  changeSet: {
    ...ofSet,
    method: 'PATCH',
    summary: 'Renumber, describe, sort or refill a set',
    right: 'read',
    body: z
      .strictObject({
        number: setNumber,
        header,
        abstract: textLines(10, 50),
        order: setOrder,
        flag: setFlag.nullable(),
        entries: entries.min(1),
      })
      .partial(),
    command: true,
    reply: setSummary,
  },
  sendSet: {
    ...ofSet,
    method: 'POST',
    path: `${ofSet.path}/send`,
    summary: 'Copy or move entries to another user, as a new set',
    right: 'read',
    body: z.strictObject({
      to: printableName.max(64),
      names: z.array(printableName.toUpperCase()).min(1).optional().describe('Default: all entries'),
      move: z.boolean().default(false),
      comment: printableName.optional(),
    }),
    command: true,
    reply: setSummary,
  },
  purgeSet: {
    ...ofSet,
    method: 'DELETE',
    summary: 'Purge a set',
    right: 'read',
    command: true,
    reply: setSummary,
  },
  getXrefProfile: {
    service: 'predict',
    method: 'GET',
    path: '/v1/xref-profile',
    summary: "A user's LIST XREF profile, or else the one called DEFAULT",
    right: 'read',
    query: profileId,
    reply: xrefProfile.extend({ id: z.string() }),
  },
  changeXrefProfile: {
    service: 'predict',
    method: 'PATCH',
    path: '/v1/xref-profile',
    summary: 'Change settings of a profile',
    right: 'read',
    query: profileId,
    body: xrefProfile.partial(),
    command: true,
    reply: xrefProfile.extend({ id: z.string() }),
  },
} as const satisfies Record<string, RouteDefinition>;
