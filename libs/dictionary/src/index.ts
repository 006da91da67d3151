export { libraryTest } from './active/active';
export { isCopycode, MemberIndex, type Code, type Member, type Uses } from './active/code';
export { languageCode } from './active/members';
export { optionKindOf, optionsAfter } from './administration/personal';
export { choice, day, inRange, isExact, isYes, needed, upper, wholeNumber, type Outcome } from './call';
export { driftOf } from './documenting/drift';
export { headComments } from './documenting/head-comments';
export { ripple } from './fields/standards';
export { helpOf } from './help/syshelp';
export { changeSummary, maintain } from './maintain';
export { keywordOf, placeholderProblem, putEntered } from './maintenance/content';
export { placeField } from './fields/place-field';
export { finish, type Finishing } from './maintenance/finish';
export { purgeAll } from './maintenance/moving';
export { claim } from './maintenance/standard';
export { isOffered } from './metamodel/attribute-values';
export { EXTERNAL_TYPES } from './metamodel/externals';
export { BUILT_IN, isPersonal } from './metamodel/types';
export { needsVendor } from './problems';
export { retrieve } from './retrieve';
export {
  commandName,
  keywordsOf,
  signatureOf,
  signaturesOf,
  spellingsOf,
  UNUSED_POSITION,
} from './signatures/all';
export { VENDOR, VENDOR_COMMANDS } from './signatures/externals';
export type { Signature } from './signatures/signature';
export { Dictionary, keyNamed, type ObjectChange } from './store/dictionary';
export { bestHit, entriesOf, isSystemProgram, pointerOf, pointsInto, type Pointer } from './store/pointers';
export { blank, groupBy, isSame, itemsOf } from './store/values';
