import type { ObjectType, ProgrammingMode } from '@stowage/natural';
import type { NumberRange, XrefSettingCommand } from '../syntax/values';

export type SysmainCommand =
  | SysmainFunctionCommand
  | XrefSettingCommand
  | FileAssignmentCommand
  | { command: 'special'; name: SysmainSpecial }
  | { command: 'logon'; library: string }
  /** `//name ...`, where no other command has that name. */
  | { command: 'system'; name: string; operands: string[] }
  /** The word SYSMAIN alone, which opens the utility. */
  | { command: 'menu' }
  /** END, QUIT and a period leave the utility; FIN ends the whole job. */
  | { command: 'end'; wholeJob?: true };

export type SysmainFunction =
  | 'COPY'
  | 'MOVE'
  | 'DELETE'
  | 'FIND'
  | 'LIST'
  | 'LISTLIB'
  | 'RENAME'
  | 'IMPORT'
  | 'SAVE'
  | 'CATALOG'
  | 'STOW'
  | 'UNCATALOG';

export type SysmainKind = 'objects' | 'ddm' | 'error' | 'debug' | 'profile' | 'rule' | 'subfile';

export type SysmainForms = 'all' | 'saved' | 'cataloged' | 'stowed';

export type SysmainSpecial =
  | 'BATCH'
  | 'NOBATCH'
  | 'PROMPT'
  | 'NOPROMPT'
  | 'MON'
  | 'NOMON'
  | 'MONOFF'
  | 'FINDFIRST'
  | 'FINDALL'
  | 'TOTAL'
  | 'DISPLAY'
  | 'SET'
  | 'SET PC'
  | 'STATUS'
  | 'ADAON'
  | 'NOADA'
  | 'ADAOFF'
  | 'CLEAR';

/** An optional key, here and below, is present only if the command gave that item. */
export interface SysmainFunctionCommand {
  command: 'function';
  function: SysmainFunction;
  kind: SysmainKind;
  forms: SysmainForms;
  /** A name or a range. For messages: `7`, `7 THRU 9` or `*`. */
  name: string;
  /** A name, or `prefix*` to swap the prefix of `name`. */
  newName?: string;
  /** Messages only: `name` as numbers. */
  numbers?: NumberRange;
  /** Messages only: `newName` as numbers, as many as in `numbers`. */
  newNumbers?: NumberRange;
  source: SysmainSide;
  target?: SysmainSide;
  options: SysmainOptions;
  /** A period ended the command, and text after it was dropped. */
  cut?: 'in-word' | 'after-word';
}

export interface CommandFile {
  /** 0 means the default, as does leaving it out. */
  dbid?: number;
  fnr?: number;
  password?: string;
  cipher?: string;
}

export interface SysmainSide extends CommandFile {
  /** A range only in the source of FIND, LIST and LISTLIB. */
  library?: string;
  /** The source of IMPORT, as typed. */
  path?: string;
  vsamName?: string;
  dic?: CommandFile;
  sec?: CommandFile;
  /** Case-sensitive language codes side by side, or `*`. */
  languages?: string;
}

export interface SysmainOptions {
  /** TYPE of programming objects; absent for `TYPE *`. */
  types?: ObjectType[];
  /** TYPE of messages: short and long, short, or long. */
  texts?: 'A' | 'S' | 'E';
  /** TYPE of profiles, rules and subfiles. */
  subtypes?: string[];
  /** `YYYY-MM-DD`, with TODAY and its kin resolved. */
  fromDate?: string;
  /** `HH:II:SS` */
  fromTime?: string;
  toDate?: string;
  toTime?: string;
  user?: string;
  terminal?: string;
  xref?: 'N' | 'Y' | 'S' | 'F';
  replace?: true;
  rcop?: true;
  /** HELP, or a `?` after the name: show a selection list and change nothing. */
  help?: true;
  extend?: true;
  mode?: ProgrammingMode;
  prompt?: boolean;
  monitor?: boolean;
  setNumber?: number;
  setUser?: string;
  setLibrary?: string;
  ddmDbid?: number;
  ddmFnr?: number;
}

/** The keyword of each option, in canonical order. */
export const SYSMAIN_OPTION_KEYWORDS = {
  types: 'TYPE',
  texts: 'TYPE',
  subtypes: 'TYPE',
  fromDate: 'FMDATE',
  fromTime: 'FMTIME',
  toDate: 'TODATE',
  toTime: 'TOTIME',
  user: 'USER',
  terminal: 'TID',
  setNumber: 'SETNO',
  setUser: 'SETUSER',
  setLibrary: 'SETLIBRARY',
  ddmDbid: 'DDMDBID',
  ddmFnr: 'DDMFNR',
  xref: 'XREF',
  mode: 'MODE',
  replace: 'REPLACE',
  rcop: 'RCOP',
  extend: 'EXTEND',
  help: 'HELP',
  prompt: 'PROMPT',
  monitor: 'MON',
} as const satisfies Record<keyof SysmainOptions, string>;

/** The keyword of each item that binds to the source or the target, in canonical order. */
export const SYSMAIN_WHERE_KEYWORDS = {
  dbid: 'DBID',
  fnr: 'FNR',
  vsamName: 'NAME',
  password: 'PASSWORD',
  cipher: 'CIPHER',
  dic: 'DIC',
  sec: 'SEC',
  languages: 'LANGUAGE',
} as const satisfies Record<Exclude<keyof SysmainSide, 'library' | 'path'>, string>;

export interface FileAssignmentCommand {
  command: 'set-file';
  kind: 'FNAT' | 'FDIC' | 'FSEC';
  source?: CommandFile;
  target?: CommandFile;
}
