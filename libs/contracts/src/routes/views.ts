import { EVERY_LIBRARY } from '@stowage/natural';
import * as z from 'zod';
import { asOf, criteria } from '../criteria';
import { formSelector, librarySummary, storedObject } from '../objects';
import { libraryRange, namePattern, pageOf, paging, typeCodes } from '../values';
import { inLibrary, type RouteDefinition } from './route';

const everyName = namePattern.default('*');
const objectFilter = z.strictObject({
  name: everyName,
  types: typeCodes.optional(),
  forms: formSelector.default('all'),
  ...criteria.shape,
  asOf,
  ...paging,
});

const everyLibrary = libraryRange.default(EVERY_LIBRARY);
const view = { service: 'projection', method: 'GET' } as const;

export const viewRoutes = {
  listLibraries: {
    ...view,
    path: '/v1/libraries',
    summary: 'List libraries',
    right: 'read',
    query: z.strictObject({ name: everyLibrary, asOf, ...paging }),
    reply: pageOf(librarySummary),
  },
  getLibrary: {
    ...view,
    path: '/v1/libraries/:library',
    summary: 'One library, with its steplibs and counts',
    right: 'read',
    params: inLibrary,
    reply: librarySummary,
  },
  listObjects: {
    ...view,
    path: '/v1/libraries/:library/objects',
    summary: 'LIST the objects of a library',
    right: 'read',
    params: inLibrary,
    query: objectFilter,
    reply: pageOf(storedObject),
  },
  findObjects: {
    ...view,
    path: '/v1/objects',
    summary: 'FIND objects across libraries',
    right: 'read',
    query: objectFilter.extend({ library: everyLibrary }),
    reply: pageOf(storedObject),
  },
} as const satisfies Record<string, RouteDefinition>;
