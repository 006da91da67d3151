export { GRANT_SYNTAX, grantLine, grantOf } from './access/grants';
export {
  ASSIGN_CHARACTER,
  BATCH_CHARACTER,
  CommandLines,
  isAssignCharacter,
  isBatchCharacter,
  type BatchCharacters,
} from './batch/command-lines';
export { parseJobStep, type Utility } from './batch/job-step';
export { formatPredict, isParameterLine, parsePredict, type PredictCommand } from './predict/parse';
export type { CommandError, Parsed } from './syntax/parsed';
export type { XrefSettingCommand } from './syntax/values';
export { parseSyserr, type SyserrCommand, type SyserrFunctionCommand } from './syserr/parse';
export {
  type CommandFile,
  type FileAssignmentCommand,
  type SysmainCommand,
  type SysmainFunctionCommand,
  type SysmainOptions,
  type SysmainSide,
} from './sysmain/command';
export { formatSysmain } from './sysmain/format';
export { parseSysmain } from './sysmain/parse';
export { idleItemsOf, stepProblem } from './transfer/checks';
export {
  isReference,
  type CommandSelector,
  type Reference,
  type ResolvedStep,
  type TransferCommand,
  type TransferOptions,
  type TransferParameters,
  type TransferStep,
  type TransferUtility,
} from './transfer/command';
export type { DateForm } from './transfer/dates';
export { SYNTAX_ERROR_CODE, isTransferUtility, parseOptions, parseTransfer } from './transfer/parse';
export { WORKPLAN_CODES, parseWorkplan, workplanHeader, type Workplan } from './transfer/workplan';
export type {
  Menu,
  XrefCallsCommand,
  XrefCommand,
  XrefItem,
  XrefReferencesCommand,
  XrefReportCommand,
  XrefVerifyCommand,
} from './xref/command';
export { parseXref } from './xref/parse';
