import type { ObjectType, ProgrammingMode } from '@stowage/natural';
import type { Scratch } from '../bytes';
import type { MessageText } from '../messages/message-text';

export interface TreeOptions {
  /** Takes everything, whatever the input says. */
  library?: string;
  /** For the text that is not Unicode. */
  encoding?: string;
  /** Without it, what is unpacked stays in memory. It must stay open while the plan is used. */
  scratch?: Scratch;
}

export interface ImportOptions extends TreeOptions {
  fileName: string;
}

/** What `readChanges` has to know of a tree. Plain JSON, which only this library looks into. */
export type TreeLayout = Record<string, unknown>;

/** Every file of the input is in an object, a message file or `leftOut`. */
export interface ImportPlan {
  /** `steplibs` is absent where the input does not say. */
  libraries: { name: string; steplibs?: string[] }[];
  objects: ImportedObject[];
  messageFiles: ImportedMessageFile[];
  /** Skipped is what is no Natural object; rejected is what looks like one but cannot be taken. */
  leftOut: ({ path: string; status: 'skipped' | 'rejected'; cause: string } & Subject)[];
  notes: { path: string; note: string }[];
  guessedEncodings: { encoding: string; files: number }[];
  /** False if loose files were named, which say nothing about the rest of their library. */
  isWhole: boolean;
  /** False where their absence says nothing, as in a work file without any. */
  holds: { messages: boolean; resources: boolean };
  layout: TreeLayout;
}

/** What a Natural file that was left out stands for, as far as that can be told. */
export interface Subject {
  library?: string;
  name?: string;
  /** For a message file. */
  language?: number;
}

export interface ImportedObject {
  /** In the input; for an object of a work file, `FILE:LIBRARY/NAME`. */
  path: string;
  library: string;
  name: string;
  type: ObjectType;
  /** The encoding of a resource is null. */
  source?: ImportedFile & { encoding: string | null; guessed: boolean };
  compiled?: ImportedFile;
  mode?: ProgrammingMode;
  user?: string;
  /** ISO 8601, in UTC. */
  savedAt?: string;
  naturalVersion?: string;
}

export interface ImportedFile {
  bytes: Uint8Array;
  /** The path below the library's folder, or a loose file's name. Absent for work files. */
  file?: string;
}

export interface ImportedMessageFile {
  path: string;
  library: string;
  language: number;
  /** The original. Messages from a work file have none. */
  file?: string;
  bytes?: Uint8Array;
  encoding?: string;
  messages: MessageText[];
}
