import { counted, type CallInSession, type PredictReport } from '@stowage/contracts';
import type { ActiveFunction } from './active/active';
import { MemberIndex, type Code } from './active/code';
import { DATA_FUNCTIONS } from './active/data-usage';
import { implementationsIn } from './active/implemented';
import { MEMBER_FUNCTIONS } from './active/members';
import { PROGRAM_FUNCTIONS } from './active/programs';
import { VERIFICATION_FUNCTIONS } from './active/verifications';
import { choice, isExact, upper, type Call } from './call';
import { invalid } from './problems';
import { difference } from './retrieval/difference';
import { executeModel, modelOptions } from './retrieval/models';
import { OutputOptions } from './retrieval/output-options';
import { Presenter, type Mode } from './retrieval/presenter';
import { chosenOptions } from './retrieval/profiles';
import { restrictionsOf } from './retrieval/restrictions';
import type { RetrievalFunction } from './retrieval/retrieval';
import { dummies, linked, objects, unlinked } from './retrieval/standard';
import { TYPE_SPECIFIC } from './retrieval/type-specific';
import { commandName, signatureOf } from './signatures/all';
import type { Signature } from './signatures/signature';
import type { Dictionary } from './store/dictionary';
import { ProgramIndex } from './store/pointers';
import { packed } from './store/values';

const RETRIEVALS: Record<string, RetrievalFunction> = {
  OBJECTS: objects,
  PARENTS: linked('parents'),
  CHILDREN: linked('children'),
  FREE: unlinked('parents'),
  EMPTY: unlinked('children'),
  DUMMY: dummies,
  EXECMODEL: executeModel,
  'DIFFERENCE FI': difference,
  ...TYPE_SPECIFIC,
};
const ACTIVE: Record<string, ActiveFunction> = {
  ...MEMBER_FUNCTIONS,
  ...DATA_FUNCTIONS,
  ...PROGRAM_FUNCTIONS,
  ...VERIFICATION_FUNCTIONS,
};

/** DISPLAY of one object shows everything, whatever the output options say. */
const EVERYTHING = { EXTRACT: '32', 'EXTRACT-REL': '0', 'DIS-MOD': 'Y', US: 'Y', TRIGGER: 'Y' };

function presentationOf(
  call: Call,
  { does, modes = 'S' }: Signature,
  main: Dictionary,
): { mode: Mode; options: Record<string, string> } {
  const options = chosenOptions({ ...call, dictionary: main }, 'output');
  const given = choice(call, 'MODE', [...modes]);
  if (does === 'EXECMODEL') {
    const model = modelOptions({ ...call, dictionary: main }, options);
    return { options: model.options, mode: (given ?? model.mode) as Mode };
  }
  if (upper(call, 'MODEL')) throw invalid('MODEL goes with EXECMODEL');
  const mode = (given ??
    (call.verb === 'SHOW' ? call.session.mode?.match(/^[DLS]$/)?.[0] : undefined) ??
    modes[0]) as Mode;
  const isOneObject =
    call.verb === 'DISPLAY' && mode === 'D' && isExact(upper(call, 'ID')) && !upper(call, 'OUT');
  return {
    mode,
    options: isOneObject
      ? EVERYTHING
      : does === 'DUMMY' && mode === 'D'
        ? { 'EXTRACT-CUR': '32', ...options }
        : options,
  };
}

/** Runs a retrieval or an active retrieval. */
export async function retrieve(
  given: CallInSession,
  user: string,
  main: Dictionary,
  staging: Dictionary,
  code: Code,
): Promise<PredictReport> {
  const signature = signatureOf(main.model, given);
  const isActive = signature.area === 'active';
  const dictionary = given.session.inStaging ? staging : main;
  const call: Call = { ...given, type: signature.subject ?? '', dictionary, user };
  const { mode, options: parameters } = presentationOf(
    call,
    isActive ? { ...signature, modes: given.verb === 'SELECT' ? 'S' : 'L' } : signature,
    main,
  );
  const options = new OutputOptions(isActive ? { ABSTRACT: '0', ...parameters } : parameters);
  const marks =
    options.isOn('MARK-IMPL') || options.isOn('SHOW-IMPL')
      ? await implementationsIn(dictionary, code)
      : undefined;
  const show = new Presenter(dictionary, mode, options, marks);

  const notes = [
    ...(given.session.inStaging ? ['This is the staging dictionary.'] : []),
    restrictionsOf(call).note,
  ];
  if (options.isOn('COVER') && mode !== 'S')
    notes.push(
      ...[given.parameters, parameters].map(
        (each, index) =>
          `${index === 0 ? 'Criteria' : 'Output options'}: ${packed(each).replaceAll('\n', ', ') || 'none'}`,
      ),
    );
  const rows = isActive
    ? await ACTIVE[signature.does]!({
        ...call,
        code,
        show,
        notes,
        members: await MemberIndex.of(code),
        programs: new ProgramIndex(dictionary),
      })
    : RETRIEVALS[signature.does]!({ ...call, show });
  const found = rows.filter(({ level }) => level === 1).length;
  return {
    title: `${commandName(main.model, given)}: ${counted(found, 'hit')}`,
    notes,
    rows,
    isNumbered: mode === 'L' || undefined,
    pageSize: Number(options.get('PS')) || undefined,
  };
}
