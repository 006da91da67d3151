import type { PredictCall, PredictSession } from '@stowage/contracts';
import { isExact, optionKindOf, optionsAfter, upper, type Signature } from '@stowage/dictionary';

/** A retrieval takes the last ID only if it has no parameter at all, as an exact ID would override the others. */
export function withHotObjects(
  call: PredictCall,
  { area, subject = '', reusesId }: Signature,
  { hot = {} }: PredictSession,
): PredictCall {
  const isOpen = area === 'retrieval' ? Object.keys(call.parameters).length === 0 : true;
  const takesFile = subject === 'EL' && isOpen && (reusesId || call.verb === 'ADD') && hot.FI;
  const takesId = reusesId && isOpen && call.verb !== 'BROWSE' && hot[subject];
  return {
    ...call,
    parameters: {
      ...(takesId && { ID: takesId }),
      ...(takesFile && { FILE: takesFile }),
      ...call.parameters,
    },
  };
}

/** What a function that has run leaves for the next. */
export function stateAfter(
  call: PredictCall,
  { area, subject, does, modes }: Signature,
  state: PredictSession,
): PredictSession {
  if (does === 'SET')
    return {
      ...state,
      [optionKindOf(call.type!)]: optionsAfter({ ...call, type: call.type!, session: state }),
    };
  if (does === 'PROFILE' && upper(call, 'ID'))
    return { ...state, profile: upper(call, 'ID'), restrictions: undefined, output: undefined };
  if (!subject || subject.length > 3) return state;
  const id =
    upper(call, 'NEW-ID') ??
    (upper(call, 'COPY-FILE') ? undefined : upper(call, 'COPY-ID')) ??
    upper(call, 'ID');
  const file = subject === 'EL' ? upper(call, 'FILE') : undefined;
  const hot: Record<string, string> = {
    ...state.hot,
    ...(isExact(id) && id.length <= 32 && { [subject]: id }),
    ...(isExact(file) && file.length <= 32 && { FI: file }),
  };
  if (does === 'PURGE') delete hot[subject];
  const mode = area === 'retrieval' && call.verb !== 'SHOW' ? modes?.[0] : undefined;
  return {
    ...state,
    type: subject,
    hot,
    association: call.part ?? state.association,
    mode: upper(call, 'MODE') ?? mode ?? state.mode,
  };
}
