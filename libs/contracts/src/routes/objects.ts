import * as z from 'zod';
import { asOf, criteria } from '../criteria';
import { blame } from '../history';
import { form, formSelector, sourceFile, storedObject } from '../objects';
import { commandResult } from '../results';
import { librarySecurity, xrefSetting } from '../security';
import {
  consistencyToken,
  libraryName,
  namePattern,
  namespace,
  objectType,
  printableName,
  typeCodes,
} from '../values';
import { contentRead } from './contents';
import { inLibrary, type RouteDefinition } from './route';

const MAX_STEPLIBS = 16;

const oneObject = inLibrary.extend({ name: printableName });
const inNamespace = z.strictObject({
  asOf,
  namespace: namespace
    .optional()
    .describe('Needed for the other kinds, and where a DDM or resource shares the name'),
});

const range = z.strictObject({
  name: namePattern,
  types: typeCodes.optional(),
  only: z.array(printableName).optional().describe('Of the range, only these names'),
  ...criteria.shape,
});
const cataloging = {
  xref: xrefSetting.optional().describe("Default: the library's setting, or else the server's"),
};
const rangeOfForms = range.extend({
  forms: formSelector.default('all'),
  recat: z.boolean().optional().describe('Keep the two forms together. A server may demand it'),
});
const storeOptions = {
  replace: z.boolean().default(false),
  neverReplace: z.array(printableName).optional().describe('Exceptions to `replace`'),
  xref: z
    .enum(['N', 'Y', 'S', 'F'])
    .optional()
    .describe(
      "N drops XRef data, S carries what there is, Y rejects objects without, F also undocumented ones. Default: S, or the target's minimum",
    ),
};
const transferOfRange = rangeOfForms.extend({ to: libraryName, ...storeOptions });

const rangeCommand = <Body extends z.ZodType>(verb: string, summary: string, body: Body) =>
  ({
    service: 'objects',
    method: 'POST',
    path: `/v1/libraries/:library/${verb}`,
    summary,
    params: inLibrary,
    body,
    command: true,
    reply: commandResult,
  }) as const;

export const objectRoutes = {
  putLibrary: {
    service: 'objects',
    method: 'PUT',
    path: '/v1/libraries/:library',
    summary: 'Create a library, or set its steplibs',
    right: 'configure',
    params: inLibrary,
    body: z.strictObject({ steplibs: z.array(libraryName).max(MAX_STEPLIBS) }),
    command: true,
    reply: z.object({ name: z.string(), steplibs: z.array(z.string()), consistencyToken }),
  },
  putLibrarySecurity: {
    service: 'objects',
    method: 'PUT',
    path: '/v1/libraries/:library/security',
    summary: 'Set the XREF setting and the transactions of a library',
    right: 'configure',
    params: inLibrary,
    body: librarySecurity,
    command: true,
    reply: librarySecurity.extend({ consistencyToken }),
  },
  putLibraryLock: {
    service: 'objects',
    method: 'PUT',
    path: '/v1/libraries/:library/lock',
    summary: 'Lock a library against every change but promotions, or unlock it',
    right: 'configure',
    params: inLibrary,
    body: z.strictObject({ locked: z.boolean() }),
    command: true,
    reply: z.object({ name: z.string(), locked: z.boolean(), consistencyToken }),
  },
  getXrefSetting: {
    service: 'objects',
    method: 'GET',
    path: '/v1/libraries/:library/xref-setting',
    summary: 'The XREF setting under which a library is cataloged. Refuses one that its security forbids',
    right: 'read',
    params: inLibrary,
    query: z.strictObject(cataloging),
    reply: z.object({ xref: xrefSetting }),
  },
  getObject: {
    service: 'objects',
    method: 'GET',
    path: '/v1/libraries/:library/objects/:name',
    summary: 'The directory data of an object',
    right: 'read',
    params: oneObject,
    query: inNamespace,
    reply: storedObject,
  },
  getSource: {
    service: 'objects',
    method: 'GET',
    path: '/v1/libraries/:library/objects/:name/source',
    summary: 'The source of an object, as text and as its original bytes',
    right: 'read',
    params: oneObject,
    query: inNamespace.extend({ form: form.optional().describe('Default: saved, else cataloged') }),
    reply: sourceFile.extend({ text: z.string().nullable(), base64: z.string() }),
  },
  getBlame: {
    service: 'projection',
    method: 'GET',
    path: '/v1/libraries/:library/objects/:name/blame',
    summary: 'For each line of a source, the revision that last changed it',
    right: 'read',
    params: oneObject,
    query: inNamespace,
    reply: blame,
  },
  putObject: {
    service: 'objects',
    method: 'PUT',
    path: '/v1/libraries/:library/objects/:name',
    summary: 'SAVE or STOW one object with a new source',
    right: 'edit',
    params: oneObject,
    body: z.strictObject({
      type: objectType,
      text: z.string().optional().describe('The source. Give this or `base64`'),
      base64: z.string().optional().describe('The source as bytes'),
      encoding: printableName
        .optional()
        .describe(
          'The code page of `base64`, if it is not Unicode; or the one to store `text` in, if not UTF-8',
        ),
      stow: z.boolean().default(false),
      ...cataloging,
      expectedVersion: z.int().min(0).optional().describe('Refuse unless it is at this version; 0: absent'),
    }),
    command: true,
    reply: z.object({
      commandId: z.string(),
      object: storedObject,
      warnings: z.array(z.string()),
      consistencyToken,
    }),
  },
  readContents: { ...contentRead, service: 'objects', path: '/v1/contents/read', right: 'read' },
  saveObjects: { ...rangeCommand('save', 'SAVE the current sources again', range), right: 'edit' },
  catalogObjects: {
    ...rangeCommand('catalog', 'CATALOG: pin the sources and analyse them', range.extend(cataloging)),
    right: 'edit',
  },
  stowObjects: { ...rangeCommand('stow', 'STOW: save and catalog', range.extend(cataloging)), right: 'edit' },
  uncatalogObjects: {
    ...rangeCommand('uncatalog', 'UNCAT: remove cataloged forms and XRef data', range),
    right: 'edit',
  },
  copyObjects: { ...rangeCommand('copy', 'COPY objects to another library', transferOfRange), right: 'read' },
  moveObjects: { ...rangeCommand('move', 'MOVE objects to another library', transferOfRange), right: 'move' },
  renameObjects: {
    ...rangeCommand(
      'rename',
      'RENAME objects, in place or into another library',
      rangeOfForms.extend({
        newName: printableName.optional().describe('A name, or `prefix*` to swap the prefix of the range'),
        to: libraryName.optional(),
        keepOriginal: z.boolean().default(false),
        ...storeOptions,
      }),
    ),
    right: 'read',
  },
  deleteObjects: {
    ...rangeCommand(
      'delete',
      'DELETE objects',
      rangeOfForms.extend({
        xref: z
          .enum(['N', 'Y', 'S', 'F'])
          .optional()
          .describe('XRef data always goes. Y and F reject objects without'),
      }),
    ),
    right: 'delete',
  },
} as const satisfies Record<string, RouteDefinition>;
