import * as z from 'zod';
import { dictionaryContent, dictionaryKey, dictionaryObject } from '../dictionary/objects';
import { consistencyToken, namePattern, pageOf, paging, printableName, xrefLibraryName } from '../values';
import { inXrefLibrary, type RouteDefinition } from './route';

const inFile = z.strictObject(dictionaryKey.pick({ file: true }).shape);
const oneEntry = {
  service: 'predict',
  path: '/v1/dictionary/:type/:id',
  params: dictionaryKey.omit({ file: true }),
  query: inFile,
} as const;
const changed = dictionaryObject.extend({ consistencyToken });

const sourceText = z.strictObject({ path: printableName.max(1024), text: z.string() });
export const foreignLanguage = z.enum(['cobol', 'pli', 'c', 'assembler', 'fortran', 'ada']);

export const scannedProgram = z.object({
  path: z.string(),
  library: z.string(),
  name: z.string(),
  status: z.enum(['imported', 'replaced', 'unchanged', 'rejected']),
  cause: z.string().optional(),
  diagnostics: z.int(),
});
export type ScannedProgram = z.infer<typeof scannedProgram>;

export const dictionaryRoutes = {
  listDictionary: {
    service: 'predict',
    method: 'GET',
    path: '/v1/dictionary/:type',
    summary: 'List the objects of one type of the dictionary',
    right: 'read',
    params: dictionaryKey.pick({ type: true }),
    query: inFile.extend({ id: namePattern.default('*'), ...paging }),
    reply: pageOf(dictionaryObject),
  },
  getDictionaryObject: {
    ...oneEntry,
    method: 'GET',
    summary: 'One documentation object',
    right: 'read',
    reply: dictionaryObject,
  },
  putDictionaryObject: {
    ...oneEntry,
    method: 'PUT',
    summary: 'Add or replace a documentation object',
    right: 'dictionary',
    body: dictionaryContent,
    command: true,
    reply: changed,
  },
  purgeDictionaryObject: {
    ...oneEntry,
    method: 'DELETE',
    summary: 'Remove a documentation object and the links to it',
    right: 'dictionary',
    command: true,
    reply: changed,
  },
  listDocumented: {
    service: 'predict',
    method: 'GET',
    path: '/v1/libraries/:library/documented',
    summary: 'The members of a library that a program of the dictionary points to',
    right: 'read',
    params: inXrefLibrary,
    reply: z.object({ members: z.array(z.string()) }),
  },
  scanPrograms: {
    service: 'predict',
    method: 'POST',
    path: '/v1/3gl-programs',
    summary: 'Record the XRef data of programs in other languages. Their sources are not kept',
    right: 'dictionary',
    body: z.strictObject({
      library: xrefLibraryName
        .optional()
        .describe("One that a system points to. Default: the language's own"),
      programs: z.array(sourceText.extend({ language: foreignLanguage })).max(5000),
      members: z.array(sourceText).default([]).describe('Copybooks, headers and other includes'),
    }),
    command: true,
    reply: z.object({ items: z.array(scannedProgram), consistencyToken }),
  },
  removeScannedProgram: {
    service: 'predict',
    method: 'DELETE',
    path: '/v1/libraries/:library/3gl-programs/:name',
    summary: 'Remove the XRef data of a program in another language',
    right: 'dictionary',
    params: inXrefLibrary.extend({ name: printableName.toUpperCase() }),
    command: true,
    reply: z.object({ consistencyToken }),
  },
} as const satisfies Record<string, RouteDefinition>;
