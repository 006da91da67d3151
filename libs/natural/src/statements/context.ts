import type { ClassInterface } from '../analyser/analysis';
import type { Findings, Place } from '../analyser/findings';
import type { Symbols } from '../data/symbols';
import type { FieldUse, ViewUse } from '../data/view-uses';
import type { Cursor } from '../lexer/cursor';
import type { Token } from '../lexer/token';
import type { Loops } from './loop-stack';
import type { Outline } from './outline';
import type { Statement } from './statement';

export type Operand = { place: Place; literal: string } | { place: Place; variable: string };

/** What the readers of statements know about the object, and where they put their results. */
export interface Context {
  findings: Findings;
  symbols: Symbols;
  outline: Outline;
  loops: Loops;
  viewUses: ViewUse[];
  fieldUses: FieldUse[];
  /** The maps that are called without operands. */
  impliedMaps: { literal: string; place: Place; isInput: boolean }[];
  /** The literals that could name a resource. */
  fileNames: Token[];
  /** The `HE=` of each field so far; under `INPUT`, that of the last screen as a whole. */
  helpByField: Map<string, Operand>;
  /** The field that `&` stands for in the current map rule. */
  ruleField?: string;
  interfaces: ClassInterface[];
}

/** Gets a cursor that stands after the statement's keyword. */
export type StatementReader = (cursor: Cursor, context: Context, statement: Statement) => void;

/** The readers of related statements, by keyword. */
export type StatementFamily = Record<string, StatementReader>;
