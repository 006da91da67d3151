export { analyse } from './analyser/analyse';
export {
  ALL_SETS,
  ANALYSER_VERSION,
  DIRECT_DDM_VIEW,
  DYNAMIC_NUMBER,
  DYNAMIC_TARGET,
  INCLUDABLE_TYPES,
  INCLUDED_TYPES,
  TOP_TIER,
  tierOf,
  type Analysis,
  type AnalysisInput,
  type ClassInterface,
  type DeclaredVariable,
  type Diagnostic,
  type IncludeKind,
  type IncludeResolver,
  type IncludedSource,
  type NameUses,
  type Reference,
} from './analyser/analysis';
export { analysisDocument, splitAnalysis } from './analyser/document';
export { ANALYSER_HEAP, ANALYSER_V8_FLAG } from './analyser/limits';
export { prefetchIncludes } from './analyser/prefetch';
export { INVOKE_RETURN_METHODS, VIA_METHODS, type Via } from './analyser/via';
export { isDdmFieldLine, standardDdmLines } from './ddm/layouts';
export { ddmFields, parseDdm, type Ddm, type DdmField } from './ddm/parse-ddm';
export { isCommentLine, isOpenBound } from './lexer/comments';
export { mapScreen } from './maps/screen';
export * from './objects/environments';
export * from './objects/languages';
export * from './objects/limits';
export * from './objects/names';
export * from './objects/patterns';
export * from './objects/types';
export { comparableLines, comparableText, numbersAreContent, renumberedLines } from './source/comparable';
export { readSourceHeader, type SourceHeader } from './source/header';
export { TYPES_WITH_IDENTITY, identityOf, includedIdentity, type SourceIdentity } from './source/identity';
export { impliedLineNumbers } from './source/line-references';
export { sourceLines, writtenLineNumbers } from './source/lines';
export { withoutSequenceNumbers } from './source/sequence-numbers';
export { STATEMENT_WORDS } from './statements/keywords';
