import type { DictionaryObject } from '@stowage/contracts';
import {
  choice,
  inRange,
  isYes,
  needed,
  rowOf,
  upper,
  type Maintenance,
  type MaintenanceFunction,
} from '../call';
import { masterFieldOf } from '../fields/standards';
import { structureFaults } from '../fields/structure';
import { everyObject } from '../maintenance/owners';
import { invalid } from '../problems';
import { ruleFaults } from '../rules/functions';
import type { Dictionary } from '../store/dictionary';
import { lostSkeletonParts, policyOf, skeletonOf } from '../store/settings';
import { groupBy, linesOf, textOf, withAttributes } from '../store/values';

interface Check {
  /** Without one, every type. */
  type?: string;
  faults: (object: DictionaryObject, dictionary: Dictionary) => (string | false | undefined)[];
  repair?: (object: DictionaryObject, dictionary: Dictionary) => DictionaryObject;
}

const twins = (objects: DictionaryObject[], attribute: string) =>
  [...groupBy(objects, (object) => textOf(object, attribute))]
    .filter(([value, group]) => value && group.length > 1)
    .map(([value, group]) => `${group.map(({ id }) => id).join(' and ')} share the ${attribute} ${value}`);

const HELP_WIDTH = 72;

/** Links and keywords cannot dangle, as every change is checked. These look for what a change may leave. */
const CHECKS: Record<string, Check> = {
  B: {
    type: 'DA',
    faults: (database, dictionary) =>
      twins(
        dictionary.children(database, 'FI').filter(({ attributes }) => !attributes.master),
        'fnr',
      ),
  },
  D: {
    faults: (object, dictionary) => [
      !object.description &&
        policyOf(dictionary, object.type, 'description') === 'F' &&
        'It lacks its description',
      ...lostSkeletonParts(dictionary, object).map((part) => `It lacks ${part} of its skeleton`),
    ],
    repair: (object, dictionary) => ({
      ...object,
      description: [
        object.description || skeletonOf(dictionary, object),
        ...lostSkeletonParts(dictionary, object),
      ].join('\n'),
    }),
  },
  E: {
    type: 'EL',
    faults: ({ attributes }) => [
      Boolean(attributes['edit-mask']) && !attributes.format && 'It has an edit mask, and no format',
    ],
    repair: (field) => withAttributes(field, { 'edit-mask': undefined }),
  },
  F: {
    type: 'FI',
    faults(file, dictionary) {
      const fields = dictionary.children(file, 'EL');
      const strays = file.attributes.master
        ? fields.filter((field) => field.attributes.type !== 'DV' && !masterFieldOf(dictionary, field))
        : [];
      return [
        ...structureFaults(fields).map(({ id, fault }) => `${id}: ${fault}`),
        ...twins(fields, 'short-name'),
        ...strays.map(({ id }) => `${id} is not in its master`),
      ];
    },
  },
  H: {
    faults: ({ description }) => [
      linesOf(description).some((line) => line.length > HELP_WIDTH) &&
        `A line is wider than the ${HELP_WIDTH} of a help screen`,
    ],
  },
  K: {
    faults: ({ keywords = [] }, dictionary) =>
      keywords.map((id) => !dictionary.findReal({ type: 'KY', id }) && `The keyword ${id} is not documented`),
  },
  P: {
    type: 'PR',
    faults: ({ attributes: { member, library, fnr, dbid } }) => [
      !member && Boolean(library ?? fnr ?? dbid) && 'Its pointer has no member',
    ],
  },
  R: { type: 'VE', faults: (verification) => (verification.attributes.rule ? ruleFaults(verification) : []) },
  V: {
    type: 'VE',
    faults: ({ attributes: { status, rule, type, values } }) => [
      status !== 'D' && !rule && `It has the status ${status}, and no rule`,
      /[^U]/.test(String(type ?? '')) && !values && 'It has no values',
    ],
  },
  N: {
    faults: ({ id }) => [
      !/^[A-Z][A-Z0-9#$@_-]*$/.test(id) &&
        'Its ID does not start with a letter, or has a sign that Natural names lack',
    ],
  },
};

function objectsFor(call: Maintenance, letter: string): DictionaryObject[] {
  const { dictionary } = call;
  const word = letter === 'N' ? needed(call, 'TYPE') : upper(call, 'TYPE');
  const type =
    word &&
    (Object.values(dictionary.model).find((model) => model.word === word) ?? dictionary.typeModel(word)).code;
  const own = CHECKS[letter]!.type;
  if (type && own && type !== own) throw invalid(`TYPE: the check ${letter} is for the type ${own}`);
  return everyObject(dictionary).filter(
    (object) =>
      !object.state &&
      object.type === (own ?? type ?? object.type) &&
      inRange(upper(call, 'OBJ-ID'))(object.id),
  );
}

export const checkConsistency: MaintenanceFunction = (call) => {
  const { dictionary } = call;
  const [given, updates] = [choice(call, 'FUNCTION', [...Object.keys(CHECKS), 'X']), isYes(call, 'UPDATE')];
  if (given === 'X')
    throw invalid(
      'XRef data is checked against the code by "stowage verify", and against the dictionary by "stowage drift"',
    );
  const rows = (
    given
      ? [given]
      : Object.keys(CHECKS).filter(
          (letter) => letter !== 'N' && !(upper(call, 'TYPE') && CHECKS[letter]!.type),
        )
  ).flatMap((letter) => {
    const { faults, repair } = CHECKS[letter]!;
    return objectsFor(call, letter).flatMap((object) => {
      const lines = faults(object, dictionary).filter((fault) => typeof fault === 'string');
      const repaired = lines.length > 0 && updates ? repair?.(object, dictionary) : undefined;
      const isRepaired = repaired && !faults(dictionary.put(repaired), dictionary).some(Boolean);
      return lines.length > 0
        ? rowOf(object, {
            label: letter,
            lines,
            remark: isRepaired ? 'Repaired' : updates ? 'Needs a person' : undefined,
          })
        : [];
    });
  });
  return { rows, hasFindings: rows.some(({ remark }) => remark !== 'Repaired') };
};
