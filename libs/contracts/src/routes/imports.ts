import * as z from 'zod';
import { criteria } from '../criteria';
import { importSelection, loadJob, loadReport } from '../loads';
import { formSelector } from '../objects';
import { uploadName } from '../sources';
import { fileAddress } from '../system-file';
import {
  contentHash,
  libraryName,
  namePattern,
  printableName,
  queryFlag,
  queryInteger,
  typeCodes,
} from '../values';
import { inLibrary, type RouteDefinition } from './route';

const oneJob = z.object({ id: z.uuid() });

const importOptions = {
  fileName: printableName.default('upload').describe('Gives a single source its name and type'),
  library: libraryName.optional().describe('Load everything into this library'),
  file: fileAddress.optional().describe('Load into this system file, written DBID.FNR'),
  encoding: printableName.optional().describe('The code page of files that are not Unicode'),
};

export const importRoutes = {
  startImport: {
    service: 'transfer',
    method: 'POST',
    path: '/v1/imports',
    summary: 'Upload a zip, a Transfer work file or one source, and start a job that loads it',
    right: 'import',
    query: z.strictObject({
      ...importOptions,
      replace: queryFlag.default(false),
    }),
    upload: true,
    command: true,
    status: 202,
    reply: loadJob,
  },
  startUploadedImport: {
    service: 'transfer',
    method: 'POST',
    path: '/v1/imports/uploaded',
    summary:
      'Start a job that loads what was uploaded in parts: the index of a source that the client has read, or a file',
    right: 'import',
    body: z
      .strictObject({
        ...importOptions,
        replace: z.boolean().default(false),
        upload: uploadName,
        index: contentHash.optional(),
        chunks: z.array(contentHash).min(1).max(4096).optional().describe('The pieces of a file, in order'),
      })
      .refine(
        ({ index, chunks }) => (index === undefined) !== (chunks === undefined),
        'give either "index" or "chunks"',
      ),
    command: true,
    status: 202,
    reply: loadJob,
  },
  startExchangeImport: {
    service: 'transfer',
    method: 'POST',
    path: '/v1/libraries/:library/import',
    summary: "IMPORT the files of one folder of the server's exchange area",
    right: 'import',
    params: inLibrary,
    body: z.strictObject({
      path: printableName,
      name: namePattern.default('*'),
      types: typeCodes.optional(),
      forms: formSelector.default('all'),
      only: z.array(printableName.toUpperCase()).optional(),
      ...criteria.omit({ terminal: true }).shape,
      user: criteria.shape.user.describe('The owner that the objects get'),
      mode: importSelection.shape.mode,
      replace: z.boolean().default(false),
    }),
    command: true,
    status: 202,
    reply: loadJob,
  },
  getImport: {
    service: 'transfer',
    method: 'GET',
    path: '/v1/imports/:id',
    summary: 'The state of an import, waiting up to `waitMs` for it to end',
    right: 'import',
    params: oneJob,
    query: z.strictObject({ waitMs: queryInteger(0, 30_000).default(0) }),
    reply: loadJob,
  },
  getImportReport: {
    service: 'transfer',
    method: 'GET',
    path: '/v1/imports/:id/report',
    summary: 'What became of every file of a completed import',
    right: 'import',
    params: oneJob,
    reply: loadReport,
  },
} as const satisfies Record<string, RouteDefinition>;
