import type { ObjectType, ProgrammingMode } from '../objects/types';
import type { Via } from './via';

/** Stored with each result: raise it whenever the same source would give another result. */
export const ANALYSER_VERSION = 2;

export const DYNAMIC_TARGET = '*DYNAMIC';
export const DYNAMIC_NUMBER = '*DYN';
export const ALL_SETS = '*ALL';
export const DIRECT_DDM_VIEW = '*DDM';

export type IncludeKind = 'copycode' | 'data-area' | 'ddm' | 'map' | 'resource';

export const INCLUDED_TYPES: Record<IncludeKind, [ObjectType, ...ObjectType[]]> = {
  copycode: ['C'],
  'data-area': ['L', 'A', 'G'],
  ddm: ['V'],
  map: ['M', '8'],
  resource: ['9'],
};
export const INCLUDABLE_TYPES = Object.values(INCLUDED_TYPES).flat();

const TIERS: Partial<Record<ObjectType, number>> = { V: 0, C: 0, '9': 0, G: 1, L: 1, A: 1, M: 2, '8': 2 };
export const TOP_TIER = 3;

/** An analysis depends only on objects of a lower tier, so a load can catalog each tier as it stores it. */
export const tierOf = (type: ObjectType): number => TIERS[type] ?? TOP_TIER;

export interface IncludedSource {
  hash: string;
  type: ObjectType;
  /** Empty for a resource. */
  text: string;
  /** Null for the analysed object's own library. */
  library: string | null;
}

export interface AnalysisInput {
  name: string;
  type: ObjectType;
  text: string;
  /** Unless it is S, an assignment needs neither keyword nor colon. All else is accepted in both modes. */
  mode?: ProgrammingMode;
}

/** Return the same object for the same source, and it is parsed only once. */
export type IncludeResolver = (kind: IncludeKind, name: string) => Promise<IncludedSource | undefined>;

export interface Analysis {
  /** Of an external subroutine, function or class. */
  externalName?: string;
  /** A class's methods and properties. */
  members?: string[];
  interfaces?: ClassInterface[];
  /** Of a program in another language. */
  entries?: string[];
  references: Reference[];
  /** The variables of data areas, by area; the AIVs under `*DYNAMIC`. */
  variables?: NameUses[];
  /** By DDM. */
  fields?: NameUses[];
  /** The variables of a data area; of any other object, the AIVs. */
  declared?: DeclaredVariable[];
  /** The other sources that this result depends on, each with the start of its hash. */
  included?: { kind: IncludeKind; name: string; library: string | null; hash: string }[];
  diagnostics: Diagnostic[];
}

export interface ClassInterface {
  name: string;
  methods: { name: string; subprogram: string }[];
  properties: string[];
}

/** A data area or DDM. */
export interface Owner {
  name: string;
  type?: string;
  /** As in a reference. */
  library?: string | null;
}

export interface NameUses extends Owner {
  /**
   * The names are separated by blanks: a group or view brings its members along.
   * Variable: U used, M modified, S feeds dynamic source. The structure is the level-1 name, if that is a group.
   * Field: A defined, R read, C counted, N stored, U updated, T coupled; searched as S descriptor, H hyper, L neither.
   */
  uses: [names: string, usage: string, lines: number[], structure: string][];
}

export interface DeclaredVariable {
  name: string;
  line: number;
  structure?: string;
  /** Indexes into the same list. */
  group?: number;
  redefines?: number;
  isUsedByDefinitions?: boolean;
}

export interface Position {
  /** Physical line in the analysed source, from 1; inside copycode, that of the outermost INCLUDE. */
  line: number;
  /** Where it really stands, if in copycode. */
  copycode?: { name: string; line: number };
}

export interface Reference extends Position {
  kind:
    | 'call'
    | 'copycode'
    | 'data-area'
    | 'view'
    | 'error'
    | 'printer'
    | 'work-file'
    | 'retained-set'
    | 'rule'
    | 'resource';
  /** As written, upper-cased, `&` kept. The DDM for a view; `*DYNAMIC` or `*DYN` for a variable. */
  target: string;
  via?: Via;
  /** The expected type, or the actual one of a resolved data area, in XRef's letters. An error's type, a rule's status. */
  targetType?: string;
  /** What holds a dynamic target. */
  variable?: string;
  /** The literals that the variable gets, if the object gives it nothing else. A guess. */
  possible?: string[];
  /** Of a printer. */
  name?: string;
  /** The data-area view, or `*DDM` where the DDM is used directly. */
  view?: string;
  /**
   * Copycode: D direct, I indirect.
   * View: A defined, R read, N stored, U updated, D deleted, T coupled, P picks the database.
   * Work file: R read, W written, D defined, C closed, P command. Retained set: B built, U used, R released.
   * Rule: A automatic, F free, I inline.
   */
  usage?: string;
  block?: string;
  /** Where the copycode, data area or DDM was found; absent if it was not. */
  library?: string | null;
}

export interface Diagnostic extends Position {
  code: string;
  kind: 'syntax' | 'missing' | 'limit';
  message: string;
}
