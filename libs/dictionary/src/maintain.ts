import { counted, type CallInSession } from '@stowage/contracts';
import { checkConsistency } from './administration/consistency';
import { editDefaults } from './administration/defaults';
import { plan, setOptions, showProfile } from './administration/personal';
import {
  deleteListings,
  movePointers,
  recoverFile,
  refreshStaging,
  standardTools,
} from './administration/special';
import { rowOf, type Maintenance, type MaintenanceFunction, type Outcome } from './call';
import {
  checkStaging,
  clearStaging,
  continueImport,
  exportExtract,
  importFile,
  requireImporter,
} from './coordinator/functions';
import { document } from './documenting/document';
import { redocument } from './documenting/redocument';
import { editEntries } from './documenting/sync';
import {
  administrate,
  disconnect,
  punch,
  purgeExternal,
  renameExternal,
  showExternals,
} from './external/administration';
import { generate } from './external/generate';
import { compare, incorporate } from './external/incorporate';
import { browseFields, moveField } from './fields/field-list';
import { forceFile, pushFile, reassignField, ripple, shiftField } from './fields/standards';
import { buildExtract, editExtract, editKeywordObjects, operateExtract } from './maintenance/extracts';
import { link } from './maintenance/link';
import { purgeOwnerEverywhere, renameOwner } from './maintenance/owners';
import { add, copy, modify, purge, rename } from './maintenance/standard';
import { EDITED_TEXTS, editOwners, editText } from './maintenance/texts';
import { invalid } from './problems';
import { checkRule, editRule, generateRule, runRule } from './rules/functions';
import { signatureOf } from './signatures/all';
import type { ObjectChange } from './store/dictionary';
import { GENERAL } from './store/settings';

const FUNCTIONS: Record<string, MaintenanceFunction> = {
  ADD: add,
  COPY: copy,
  MODIFY: modify,
  RENAME: rename,
  PURGE: purge,
  LINK: link,
  BROWSE: browseFields,
  MOVE: moveField,
  'EDIT OWNER': editOwners,
  'EDIT TEXT': (call) => editText(call, EDITED_TEXTS[call.type]?.[call.part!]),
  'EDIT RULE': editRule,
  'EDIT PR ENTRY': editEntries,
  'EDIT ET OBJECTS': editExtract,
  'BUILD ET': buildExtract,
  'OPERATE ET': operateExtract,
  'EDIT KY OBJECTS': editKeywordObjects,
  'RENAME OW': renameOwner,
  'PURGE OW': purgeOwnerEverywhere,
  'PUSH FI': pushFile,
  'FORCE FI': forceFile,
  'SHIFT EL': shiftField,
  'REASSIGN EL': reassignField,
  'GENERATE RU': generateRule,
  'CHECK RU': checkRule,
  'RUN RU': runRule,
  'REDOCUMENT PR': redocument,
  'DOCUMENT LB': document,
  GENERATE: generate,
  INCORPORATE: incorporate,
  COMPARE: compare,
  'DISPLAY EXTERNAL': showExternals,
  DISCONNECT: disconnect,
  'PURGE EXTERNAL': purgeExternal,
  'RENAME EXTERNAL': renameExternal,
  ADMINISTRATE: administrate,
  PUNCH: punch,
  'EXPORT ET': exportExtract,
  IMPORT: importFile,
  CHECK: checkStaging,
  CLEAR: clearStaging,
  CONTINUE: continueImport,
  SET: setOptions,
  PROFILE: showProfile,
  PLAN: plan,
  DEFAULT: (call) => editDefaults({ ...call, type: call.type || GENERAL }),
  'SPECIAL CONSISTENCY': checkConsistency,
  'SPECIAL IMPLEMENTATION': movePointers,
  'SPECIAL RECOVER': recoverFile,
  'SPECIAL REFRESH': refreshStaging,
  'SPECIAL STANDARD': standardTools,
  'SPECIAL DELETE': deleteListings,
};

/** These work on staging after COORDINATOR. The Coordinator's own functions and the settings work anywhere. */
const IN_STAGING = /^(ADD|COPY|MODIFY|RENAME|PURGE|LINK|BROWSE|MOVE|EDIT OWNER|EDIT TEXT|EDIT RULE)$/;
const ANYWHERE = /^(IMPORT|CHECK|CLEAR|CONTINUE|SET|PROFILE|PLAN|SPECIAL REFRESH)$/;

/** Runs a function on the drafts. The caller finishes and stores them, or drops them. */
export function maintain(
  given: CallInSession,
  context: Omit<Maintenance, keyof CallInSession | 'dictionary'>,
): Outcome {
  const { main, staging, access } = context;
  const { does, subject = given.type ?? '' } = signatureOf(main.model, given);
  const isStaged = Boolean(given.session.inStaging) && !ANYWHERE.test(does);
  if (isStaged && !IN_STAGING.test(does))
    throw invalid('This function does not work on staging. BACK returns to the dictionary');
  if (/^SPECIAL (REFRESH|DELETE|IMPLEMENTATION)/.test(does)) access.require('admin');
  // An external type stays the call's type, though its parameters name a file.
  const type = /^(MODIFY|.* RU)$/.test(does) ? subject : (given.type ?? '');
  const call = { ...given, ...context, type, dictionary: isStaged ? staging : main };
  if (isStaged) requireImporter(call);
  const outcome = FUNCTIONS[does]!(call) ?? {};
  if (!isStaged && does !== 'CONTINUE') ripple(main);
  return outcome;
}

const MAX_LISTED = 50;

/** The report of a function that has no rows of its own. */
export function changeSummary(changes: ObjectChange[]): Pick<Outcome, 'rows' | 'notes'> {
  const verbOf = ({ before, after }: ObjectChange) =>
    !after
      ? 'Purged'
      : after.state === 'dummy'
        ? 'Added as a dummy'
        : !before || before.state
          ? 'Added'
          : 'Changed';
  if (changes.length === 0) return { notes: ['Nothing was changed.'], rows: [] };
  if (changes.length <= MAX_LISTED)
    return { rows: changes.map((change) => rowOf(change.key, { remark: verbOf(change) })) };
  const verbs = changes.map(verbOf);
  return {
    rows: [],
    notes: [...new Set(verbs)].map(
      (verb) => `${verb}: ${counted(verbs.filter((each) => each === verb).length, 'object')}`,
    ),
  };
}
