import * as z from 'zod';
import { predictCall, predictReport, predictSession } from '../dictionary/calls';
import { typeModel } from '../dictionary/metamodel';
import { dictionaryId, dictionaryKey } from '../dictionary/objects';
import { packedSurvey } from '../dictionary/survey';
import { libraryName, objectType, printableName, queryFlag, queryInteger, xrefLibraryName } from '../values';
import { inXrefLibrary, type RouteDefinition } from './route';

const inSession = z.strictObject({
  ...predictCall.shape,
  library: xrefLibraryName.default('SYSTEM').describe('The current library'),
  session: predictSession.default({}),
});
export type CallInSession = z.infer<typeof inSession>;

const optionalId = dictionaryId.optional();

export const helpRequest = z.strictObject({
  inftype: z.string().length(1).toUpperCase(),
  filename: optionalId.describe("The object's ID. For a field, its file or view; for a map, its member"),
  fieldname: printableName.toUpperCase().optional().describe('A name or synonym, also as `FILE.FIELD`'),
  startlin: queryInteger(0, 1_000_000).default(1),
  vename: optionalId,
  library: libraryName.optional().describe('Where the application runs: it finds maps and views'),
  whole: queryFlag.default(false).describe('All the lines, not a page of 240 characters'),
});
export type HelpRequest = z.infer<typeof helpRequest>;

const helpReply = z.object({
  rsp: z.enum(['00', '01', '03', '04', 'FF']),
  helpinf: z.string().describe('The lines, padded to 30 or 80 characters'),
  lines: z.array(z.string()),
  values: z.array(z.object({ value: z.string(), label: z.string().optional() })).optional(),
  startlin: z.int(),
  vename: z.string(),
  vetype: z.string(),
});
export type HelpReply = z.infer<typeof helpReply>;

/** A change to a library that goes with a change to the dictionary. */
const memberChange = z.object({
  library: z.string(),
  name: z.string(),
  type: objectType,
  text: z.string().optional().describe('Absent to delete it'),
  replaces: z.boolean(),
});
export type MemberChange = z.infer<typeof memberChange>;

export const predictRoutes = {
  callPredict: {
    service: 'gateway',
    method: 'POST',
    path: '/v1/predict',
    summary: 'Run a function of the dictionary: maintenance, retrieval, active retrieval, generation',
    right: 'read',
    body: inSession,
    command: true,
    reply: predictReport,
  },
  getMetamodel: {
    service: 'predict',
    method: 'GET',
    path: '/v1/predict/metamodel',
    summary: 'The types of the dictionary, with their attributes and associations',
    right: 'read',
    reply: z.object({ items: z.array(typeModel) }),
  },
  getHelp: {
    service: 'projection',
    method: 'GET',
    path: '/v1/predict/help',
    summary: 'SYSHELP: dictionary text as help for an application',
    right: 'read',
    query: helpRequest,
    reply: helpReply,
  },
  documentLibrary: {
    service: 'gateway',
    method: 'POST',
    path: '/v1/libraries/:library/documentation',
    summary: 'Document a library from its code, keeping what people wrote',
    right: 'dictionary',
    params: inXrefLibrary,
    command: true,
    reply: predictReport,
  },
  getDrift: {
    service: 'projection',
    method: 'GET',
    path: '/v1/libraries/:library/drift',
    summary: "Where a library's documentation and code differ",
    right: 'read',
    params: inXrefLibrary,
    reply: predictReport,
  },
} as const satisfies Record<string, RouteDefinition>;

export const predictServiceRoutes = {
  maintainDictionary: {
    service: 'predict',
    method: 'POST',
    path: '/internal/dictionary/maintenance',
    summary: 'Run a function that can change the dictionary',
    body: inSession.extend({ survey: packedSurvey.optional(), hits: z.array(dictionaryKey).optional() }),
    command: true,
    reply: predictReport.extend({ members: z.array(memberChange).optional() }),
  },
  retrieveDictionary: {
    service: 'projection',
    method: 'POST',
    path: '/internal/dictionary/retrieval',
    summary: 'Run a retrieval or an active retrieval',
    body: inSession,
    reply: predictReport,
  },
  surveyCode: {
    service: 'projection',
    method: 'POST',
    path: '/internal/dictionary/survey',
    summary: 'What the code says of the members or DDMs that a function names',
    body: inSession,
    reply: packedSurvey,
  },
} as const satisfies Record<string, RouteDefinition>;
