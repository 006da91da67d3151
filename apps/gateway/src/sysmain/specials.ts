import type { SysmainCommand } from '@stowage/commands';
import {
  COUNTER_LABELS,
  ERROR_NUMBERS,
  sumCounters,
  textTable,
  wrapped,
  type Counters,
  type DirectCommandReply,
  type Session,
} from '@stowage/contracts';
import { FILE_KINDS, fileKey, type FileKind } from '@stowage/natural';
import type { Context } from '../direct/context';
import { Files, type Role } from './files';

type Special = Extract<SysmainCommand, { command: 'special' }>['name'];

const SETTINGS: Partial<Record<Special, Session>> = {
  BATCH: { batch: true },
  NOBATCH: { batch: false },
  PROMPT: { prompt: true },
  NOPROMPT: { prompt: false },
  MON: { monitor: true },
  NOMON: { monitor: false },
  MONOFF: { monitor: false },
  FINDFIRST: { findFirst: true },
  FINDALL: { findFirst: false },
};

const HELP = [
  ['BATCH, NOBATCH', 'the batch report, and never asking'],
  ['PROMPT, NOPROMPT', 'confirmations on a terminal'],
  ['MON, NOMON, MONOFF', 'a trace of each function'],
  ['FINDFIRST, FINDALL', 'whether FIND stops at the first library'],
  ['TOTAL', 'the counters of the last function'],
  ['DISPLAY', 'the long text of the last message'],
  ['SET FNAT, FDIC, FSEC', 'the source and target file of that kind'],
  ['STATUS', 'the present settings'],
  ['END, QUIT, .', 'leave SYSMAIN'],
  ['//LOGON library', 'change the current library'],
];

const LONG_TEXTS: Record<number, string> = {
  4824: 'Everything that the name and the criteria selected was processed.',
  4893: 'Some objects were processed and others were not. The report gives a reason for each, but for those that the type, date, user or terminal left out. TOTAL counts them all.',
  4810: 'The name matched, but every object was rejected or left out by the type, date, user or terminal. Check these, and whether REPLACE is needed.',
  4867: 'No object has that name in that form. Check the library, its DBID and FNR, and the set.',
  [ERROR_NUMBERS.systemMessages]: 'System messages cannot be deleted, moved or renumbered.',
  [ERROR_NUMBERS.unknownFile]:
    'No system file has that DBID and FNR. "stowage files" lists those that exist.',
  [ERROR_NUMBERS.syntax]: 'The command could not be read, and nothing was done.',
  [ERROR_NUMBERS.security]:
    'A profile, a password or a user exit refused the command. "stowage whoami" shows your rights.',
  [ERROR_NUMBERS.processing]: 'The command could be read, but not carried out as it stands.',
};

export function runSpecial(name: Special, context: Context): DirectCommandReply {
  const { session } = context;
  const reports: Partial<Record<Special, () => string[]>> = {
    TOTAL: () => totalLines(session.counters ?? sumCounters(['saved', 'cataloged'])),
    DISPLAY: () =>
      session.lastResult
        ? [
            `NAT${session.lastResult.number} ${session.lastResult.text}`,
            ...wrapped((LONG_TEXTS[session.lastResult.number] ?? '').split(' '), '  '),
          ]
        : ['There has been no message yet.'],
    SET: () => textTable(HELP),
    STATUS: () => statusLines(context),
  };
  // The others are kept by SYSMAIN only so that old jobs run.
  return {
    exitCode: 0,
    report: reports[name]?.().join('\n') ?? '',
    session: { ...session, ...SETTINGS[name] },
    counters: name === 'TOTAL' ? session.counters : undefined,
  };
}

function totalLines(counters: Counters): string[] {
  const parts = Object.entries(counters);
  return textTable([
    ['', ...parts.map(([part]) => part.charAt(0).toUpperCase() + part.slice(1))],
    ...Object.entries(COUNTER_LABELS).map(([counter, label]) => [
      label,
      ...parts.map(([, each]) => each[counter as keyof typeof COUNTER_LABELS]),
    ]),
  ]);
}

function statusLines(context: Context): string[] {
  const { session, user, library, config } = context;
  const files = new Files(context);
  const onOrOff = (isOn?: boolean) => (isOn ? 'ON' : 'OFF');
  const fileText = (kind: FileKind, role: Role) =>
    fileKey(files.numbersOf({}, kind, role)).replace('.', ' FNR ');
  return textTable([
    ['User', user],
    ['Library', library],
    ['BATCH', onOrOff(session.batch ?? !session.prompt)],
    ['PROMPT', onOrOff(!session.batch && session.prompt)],
    ['MON', onOrOff(session.monitor)],
    ['FIND', session.findFirst ? 'FIRST' : 'ALL'],
    ['RECAT', onOrOff(config.recat || session.recat)],
    ...FILE_KINDS.map((kind) => [
      kind,
      `source DBID ${fileText(kind, 'source')}, target DBID ${fileText(kind, 'target')}`,
    ]),
  ]);
}
