import type { Metamodel, PredictCall } from '@stowage/contracts';
import { EXTERNAL_TYPES, OTHER_NOUNS } from '../metamodel/externals';
import { invalid } from '../problems';
import { EXTERNAL_SIGNATURES, VENDOR } from './externals';
import { SPECIFIC_MAINTENANCE, standardMaintenance } from './maintenance';
import { ACTIVE_RETRIEVAL, otherRetrieval, standardRetrieval } from './retrieval';
import { sessionSignatures } from './session';
import type { Signature } from './signature';

/** Holds a position that a function has no use for. */
export const UNUSED_POSITION = '-';

const known = new WeakMap<Metamodel, Signature[]>();

export function signaturesOf(model: Metamodel): Signature[] {
  if (!known.has(model)) {
    const types = Object.values(model).filter(({ role }) => role !== 'internal');
    known.set(model, [
      ...types.flatMap((type) => [...standardMaintenance(type), ...standardRetrieval(model, type)]),
      ...[
        SPECIFIC_MAINTENANCE,
        otherRetrieval(model),
        ACTIVE_RETRIEVAL,
        EXTERNAL_SIGNATURES,
        sessionSignatures(model),
      ].flat(),
    ]);
  }
  return known.get(model)!;
}

/** How a type or part can be written. The first is its word. */
export function spellingsOf(model: Metamodel, code: string): string[] {
  const { word = OTHER_NOUNS[code] ?? code, alias = code === 'ANY' ? 'AY' : undefined } =
    model[code] ?? EXTERNAL_TYPES[code] ?? {};
  return [...new Set([word, code, alias ?? code])];
}

export const commandName = (model: Metamodel, { verb, type, part }: Omit<PredictCall, 'parameters'>) =>
  [verb, ...[type, part].flatMap((code) => (code ? spellingsOf(model, code)[0]! : []))].join(' ');

export const keywordsOf = ({ positions, keywords }: Signature) =>
  [...new Set([...positions, ...keywords])].filter((keyword) => keyword !== UNUSED_POSITION);

/** Refuses a function that there is not, and a parameter that it does not take. */
export function signatureOf(model: Metamodel, call: PredictCall): Signature {
  const signature = signaturesOf(model).find(
    ({ verb, type, part }) => verb === call.verb && type === call.type && part === call.part,
  );
  if (!signature)
    throw invalid(
      `There is no function ${[call.verb, call.type, call.part].filter(Boolean).join(' ')}. "??" lists them`,
    );
  const unknown =
    signature.does !== VENDOR &&
    Object.keys(call.parameters).find((keyword) => !keywordsOf(signature).includes(keyword));
  if (unknown)
    throw invalid(
      `${commandName(model, call)} has no parameter ${unknown}. It has: ${keywordsOf(signature).join(', ') || 'none'}`,
    );
  return signature;
}
