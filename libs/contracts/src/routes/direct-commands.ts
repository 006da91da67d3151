import { FILE_KINDS } from '@stowage/natural';
import * as z from 'zod';
import { counters } from '../counters';
import { predictReport, predictSession } from '../dictionary/calls';
import { finding } from '../findings';
import { message } from '../messages';
import { storedObject } from '../objects';
import { programReport, programSummary } from '../program-reports';
import { commandResult, ERROR_EXIT_CODE, messageOutcome, resultMessage } from '../results';
import { xrefSetting } from '../security';
import { setSummary } from '../sets';
import { transferRow, workFileName } from '../transfer/requests';
import { useCount, useRow } from '../uses';
import { consistencyToken, printableName, xrefLibraryName } from '../values';
import { callCount, callLevels, callListing } from '../xref';
import type { RouteDefinition } from './route';
import { structureName, structureRow } from './xref';

const fileNumber = z.int().min(0).max(65_535).optional();
const assignedFile = z.strictObject({
  dbid: fileNumber,
  fnr: fileNumber,
  pass: z.string().max(200).optional().describe('Stands for its password and cipher'),
});
const assignment = z.strictObject({ source: assignedFile, target: assignedFile }).partial();

const session = z
  .strictObject({
    library: xrefLibraryName,
    structure: structureName,
    profile: printableName,
    keep: z.boolean(),
    xref: xrefSetting,
    started: z.literal(true),
    batch: z.boolean(),
    prompt: z.boolean(),
    monitor: z.boolean(),
    findFirst: z.boolean(),
    recat: z.boolean(),
    files: z.partialRecord(z.enum(FILE_KINDS), assignment),
    counters,
    lastResult: resultMessage,
    lastCommand: z.string().max(500),
    lastJob: z.uuid(),
    showsExpansion: z.boolean(),
    workFile: workFileName.describe('Work File 1'),
    dateForm: z.enum(['I', 'G', 'E', 'U']),
    client: z
      .string()
      .regex(/^\w{1,16}$/)
      .describe(
        'Set by a client that uploads and downloads the work files that commands name. It keeps them apart from those of other clients',
      ),
    origin: z.uuid().describe('Marks the jobs of a command, so that its client can find and cancel them'),
    readyFiles: z.array(workFileName).describe('Uploaded for this command'),
    writtenFiles: z.array(workFileName).describe('Further unloads append to these'),
    isConfirmed: z.boolean().describe('For INPL R'),
    predict: predictSession,
    environment: printableName.describe('The alias under which the client knows this server'),
  })
  .partial()
  .describe('What earlier commands have set. Send the one of the last reply');
export type Session = z.infer<typeof session>;

export const REPORT_FORMATS = ['text', 'csv', 'mermaid', 'dot'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

const selectionRow = z.object({
  name: z.string(),
  type: z.string().describe('An object type, `message` or `library`'),
  forms: z.string(),
  library: z.string().optional(),
  status: z.string().optional(),
  output: z.array(z.string()).optional().describe('What a read-only action shows'),
  download: z.object({ file: z.string(), base64: z.string() }).optional(),
});
export type SelectionRow = z.infer<typeof selectionRow>;

const localFile = z.object({ name: z.string().describe('As the command names it'), workFile: workFileName });
export type LocalFile = z.infer<typeof localFile>;

export const directCommandReply = z.object({
  selection: z
    .object({
      command: z.string().describe('The equivalent direct command'),
      actions: z.record(z.string(), z.string()),
      rows: z.array(selectionRow),
      closed: z.boolean().describe('A maintenance action has run, so the list takes no more'),
    })
    .optional(),
  rows: z.array(transferRow).optional(),
  uploads: z
    .array(localFile)
    .optional()
    .describe('Nothing ran: upload these work files, name them in `readyFiles`, and send the command again'),
  downloads: z
    .array(
      localFile.extend({
        isEmpty: z.literal(true).optional().describe('Nothing was unloaded, so it should replace no file'),
      }),
    )
    .optional(),
  reportFiles: z.array(z.object({ name: z.string(), append: z.boolean(), text: z.string() })).optional(),
  goesOn: z.literal(true).optional().describe('A user exit lets the job go on after this error'),
  trace: z.array(z.string()).optional().describe('With MON'),
  counters: counters.optional(),
  messageOutcomes: z.array(messageOutcome).optional(),
  exitCode: z.int(),
  report: z.string().describe('The batch report'),
  error: z.string().optional().describe('Why the command did not run'),
  warnings: z.array(z.string()).optional(),
  result: resultMessage.optional(),
  commandId: z.string().optional(),
  outcomes: commandResult.shape.outcomes.optional(),
  totals: commandResult.shape.totals.optional(),
  objects: z.array(storedObject).optional(),
  libraries: z.array(z.object({ name: z.string(), forms: z.string() })).optional(),
  messages: z.array(message).optional(),
  listings: z.array(callListing).optional(),
  callCounts: z.array(callCount).optional(),
  levels: z.array(callLevels).optional(),
  uses: z.array(useRow).optional(),
  useCounts: z.array(useCount).optional(),
  programs: z.array(z.union([programReport, programSummary])).optional(),
  findings: z.array(finding).optional(),
  sets: z.array(setSummary).optional().describe('Those that the command saved'),
  structure: z.array(structureRow).optional(),
  dictionary: predictReport.optional(),
  session: session.optional(),
  ends: z.literal(true).optional().describe('The command leaves the utility'),
  consistencyToken: consistencyToken.optional(),
});
export type DirectCommandReply = z.infer<typeof directCommandReply>;

const directCommand = {
  service: 'gateway',
  method: 'POST',
  body: z.strictObject({
    command: z.string(),
    library: xrefLibraryName.default('SYSTEM').describe('The current library, unless the session has one'),
    session: session.default({}),
  }),
  reply: directCommandReply,
} as const;

const transferCommand = (utility: string, title: string) =>
  ({
    ...directCommand,
    path: `/v1/commands/${utility}`,
    summary: `Run one ${title} command, and wait for its job`,
    command: true,
  }) as const;

const names = z.array(printableName);

export const directCommandRoutes = {
  runSysmain: {
    ...directCommand,
    path: '/v1/commands/sysmain',
    summary: 'Run one SYSMAIN direct command',
    right: 'sysmain',
    command: true,
    body: directCommand.body.extend({
      answers: z
        .strictObject({ only: names, neverReplace: names, keepOriginal: z.boolean() })
        .partial()
        .default({})
        .describe("A user's answers to SYSMAIN's prompts"),
    }),
  },
  runSelection: {
    ...directCommand,
    path: '/v1/commands/sysmain/selection',
    summary: 'Show the selection list of a SYSMAIN command, and run line actions',
    right: 'sysmain',
    command: true,
    body: directCommand.body.extend({
      repositionTo: printableName
        .toUpperCase()
        .optional()
        .describe('A start name; for LIST and FIND also a range'),
      actions: z
        .array(
          z.strictObject({
            name: printableName,
            type: z.string().optional().describe('Needed only where rows share the name'),
            action: z.string().length(1).toUpperCase(),
            confirm: z.string().optional().describe('`DELETE`, for action B'),
          }),
        )
        .max(10_000)
        .default([]),
    }),
  },
  runMainuser: {
    service: 'gateway',
    method: 'POST',
    path: '/v1/mainuser',
    summary: 'Run one SYSMAIN direct command for a program',
    right: 'mainuser',
    command: true,
    body: z.strictObject({
      command: z.string().max(250),
      library: z.string().max(8).optional().describe('Ignored, as in Natural'),
    }),
    reply: z.object({ error: z.int().describe('0 on full success'), message: z.string().max(72) }),
  },
  runSyserr: {
    ...directCommand,
    path: '/v1/commands/syserr',
    summary: 'Run one SYSERR command',
    right: 'read',
    command: true,
  },
  runSysobjh: { ...transferCommand('sysobjh', 'Object Handler'), right: 'read' },
  runNatunld: { ...transferCommand('natunld', 'NATUNLD'), right: 'read' },
  runNatload: { ...transferCommand('natload', 'NATLOAD'), right: 'read' },
  runSystrans: { ...transferCommand('systrans', 'SYSTRANS'), right: 'read' },
  runInpl: { ...transferCommand('inpl', 'INPL'), right: 'read' },
  runPredict: {
    ...directCommand,
    path: '/v1/commands/predict',
    summary: 'Run one Predict command',
    right: 'read',
    command: true,
    body: directCommand.body.extend({
      text: z.string().optional().describe('The content of the file that FROM-PATH names'),
      format: z.enum(['text', 'csv']).default('text').describe('Of the report'),
    }),
  },
  runXref: {
    ...directCommand,
    path: '/v1/commands/xref',
    summary: 'Run one LIST XREF command',
    right: 'read',
    command: true,
    body: directCommand.body.extend({
      format: z.enum(REPORT_FORMATS).default('text').describe('Of the report'),
    }),
  },
} as const satisfies Record<string, RouteDefinition>;

/** 4897 and 3148 are Natural's; the others are Stowage's own. */
export const ERROR_NUMBERS = {
  unknownFile: 3148,
  systemMessages: 4897,
  syntax: 9001,
  security: 9002,
  processing: 9003,
  fault: 9004,
};

export function failedCommand(number: number, error: string): DirectCommandReply {
  const text = number === ERROR_NUMBERS.systemMessages ? 'Invalid error application specified.' : error;
  return {
    exitCode: ERROR_EXIT_CODE,
    report: '',
    error,
    result: { number, text, exitCode: ERROR_EXIT_CODE },
  };
}
