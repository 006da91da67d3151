export * from './access';
export * from './access-rules';
export * from './commits';
export * from './consistency';
export * from './counters';
export * from './criteria';
export * from './dictionary/calls';
export type { AssociationModel, AttributeModel, Metamodel, TypeModel } from './dictionary/metamodel';
export * from './dictionary/objects';
export { packSurvey, unpackSurvey, type Survey, type SurveyedMember, type Target } from './dictionary/survey';
export * from './documents/asyncapi';
export * from './documents/openapi';
export * from './events/catalogue';
export * from './events/cursor';
export * from './events/envelope';
export * from './events/filter';
export type { EventFilter } from './events/filter-schema';
export * from './findings';
export * from './headers';
export * from './history';
export * from './impact';
export * from './jobs';
export * from './loads';
export * from './messages';
export * from './mirror-health';
export * from './mirrors';
export * from './objects';
export * from './operations';
export * from './packed-contents';
export * from './problems';
export * from './profiles';
export * from './program-reports';
export * from './promotions';
export * from './reports/csv';
export * from './reports/outcome-lines';
export * from './reports/text-table';
export * from './reports/wording';
export * from './reports/xref-reports';
export * from './results';
export * from './routes/all';
export { serviceRoutes } from './routes/between-services';
export type { Policy } from './routes/between-services';
export { CONSOLE_PATH, type ConsoleSettings } from './routes/console';
export { MAX_HASHES_PER_READ } from './routes/contents';
export { foreignLanguage, type ScannedProgram } from './routes/dictionary';
export {
  ERROR_NUMBERS,
  failedCommand,
  REPORT_FORMATS,
  type DirectCommandReply,
  type LocalFile,
  type ReportFormat,
  type SelectionRow,
  type Session,
} from './routes/direct-commands';
export { internalRoutes } from './routes/internal';
export { operatorRoutes } from './routes/operations';
export type { CallInSession, HelpReply, HelpRequest, MemberChange } from './routes/predict';

export { TERMINAL_HEADER, type PublicRoute, type RouteDefinition } from './routes/route';
export { NO_STRUCTURE, RUNTIME_STRUCTURE } from './routes/xref';
export * from './security';
export * from './sets';
export * from './sources';
export * from './system-file';
export * from './transfer/analysis';
export * from './transfer/batches';
export * from './transfer/entries';
export * from './transfer/narrow';
export * from './transfer/requests';
export * from './transfer/rows';
export * from './transfer/selectors';
export * from './uses';
export { libraryName, libraryRange, typeCodes, xrefLibraryName } from './values';
export type { Page } from './values';
export * from './webhooks';
export { REFERENCE_KINDS } from './xref';
export type {
  CallCount,
  CallLevels,
  CallListing,
  CallRow,
  DiagnosticRow,
  Program,
  ReferenceKind,
  ReferenceRow,
} from './xref';
