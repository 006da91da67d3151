import type { DictionaryObject } from '@stowage/contracts';
import {
  choice,
  inRange,
  isExact,
  needed,
  rowOf,
  upper,
  type Maintenance,
  type MaintenanceFunction,
  type Outcome,
} from '../call';
import { conditionOf, isOffered } from '../metamodel/attribute-values';
import { invalid, notFound } from '../problems';
import { restrictionsOf } from '../retrieval/restrictions';
import { skeletonOf } from '../store/settings';
import { linesOf, textOf, withAttributes } from '../store/values';
import { editable, putEntered } from './content';
import { checkDescriptionWidth } from './description';
import { editedList, insertionIndex } from './lists';

/** What EDIT can name beside DESCRIPTION and OWNER, and the attribute that holds it. */
export const EDITED_TEXTS: Record<string, Record<string, string>> = {
  FI: { SUBQUERY: 'subquery' },
  VE: { RULE: 'rule' },
  EL: { EXPRESSION: 'expression' },
  TR: { CODE: 'code' },
  PR: { PROCEDURE: 'procedure' },
};

/** The codes of text selection: the type that holds the text, unless FROM-TYPE says, and the attribute. */
const SELECTABLE: Record<string, [type?: string, attribute?: string]> = {
  E: [],
  D: [],
  A: [],
  P: ['VE', 'rule'],
  V: ['FI', 'subquery'],
  L: ['FI', 'subquery'],
  T1: ['FI', 'check-expression'],
  C: ['PR', 'procedure'],
  T2: ['PR', 'procedure'],
  F: ['EL', 'expression'],
  G: ['TR', 'code'],
};

export const TEXT_KEYWORDS = [
  'TEXT',
  'AT',
  'LINES',
  'SELECT',
  'FROM-TYPE',
  'FROM-ID',
  'FROM-FILE',
  'RES',
  'FROM-MEMBER',
  'FROM-LIBRARY',
  'FROM-PATH',
  'EXPECTED',
];

/** Without a new text, it shows the present one. */
export function editText(call: Maintenance, attribute?: string): Outcome {
  const { dictionary, parameters } = call;
  const object = editable(call);
  const model = attribute ? dictionary.typeModel(object.type).attributes[attribute]! : {};
  if (!isOffered(model, object.attributes))
    throw invalid(`${dictionary.describe(object)}: ${call.part} goes only with ${conditionOf(model)}`);
  const present = attribute
    ? textOf(object, attribute)
    : object.description || skeletonOf(dictionary, object);
  const selected = upper(call, 'SELECT') ? selectedText(call) : undefined;
  if (typeof selected === 'object') return selected;
  const given = selected ?? parameters.TEXT;
  if (given === undefined) {
    const idle = ['AT', 'LINES', 'FROM-TYPE', 'FROM-ID', 'FROM-FILE'].find((keyword) => parameters[keyword]);
    if (idle) throw invalid(`${idle} needs a text: TEXT, SELECT, FROM-MEMBER or FROM-PATH`);
    return { text: present };
  }
  // TEXT alone replaces. What is selected or imported is added.
  const isAdded =
    ['AT', 'SELECT', 'FROM-MEMBER', 'FROM-PATH'].some((keyword) => parameters[keyword]) &&
    upper(call, 'AT') !== 'REPLACE';
  const lines = isAdded ? linesOf(present) : [];
  const text = lines
    .toSpliced(isAdded ? insertionIndex(call, lines.length, 0) : 0, 0, ...chosenLines(call, linesOf(given)))
    .join('\n');
  const changed = attribute
    ? withAttributes(object, { [attribute]: text })
    : { ...object, description: checkDescriptionWidth(text) };
  return { text, warnings: putEntered(dictionary, changed) };
}

function chosenLines(call: Maintenance, lines: string[]): string[] {
  const ranges = upper(call, 'LINES')?.split(/\s+/);
  return (
    ranges?.flatMap((range) => {
      const [, from = 0, to = from] = (/^(\d+)(?:-(\d+))?$/.exec(range) ?? []).map(
        (number) => number && Number(number),
      );
      if (!from || !to || to < from || to > lines.length)
        throw invalid(`LINES: "${range}": expected lines from 1 to ${lines.length}, such as (1-3,7)`);
      return lines.slice(from - 1, to);
    }) ?? lines
  );
}

/** The text of one object, or the candidates of a range. */
function selectedText(call: Maintenance): string | Outcome {
  const { dictionary } = call;
  const code = choice(call, 'SELECT', Object.keys(SELECTABLE))!;
  const [type = needed(call, 'FROM-TYPE'), attribute] = SELECTABLE[code]!;
  const { code: from } =
    Object.values(dictionary.model).find(({ word }) => word === type) ?? dictionary.typeModel(type);
  const range = upper(call, 'FROM-ID');
  if (code === 'D')
    return (
      dictionary.find({ type: 'DEF', id: range ? `${from}-${range}` : from })?.description ||
      lacking(`skeleton for ${from}`)
    );
  const textIn = (object: DictionaryObject) =>
    attribute ? textOf(object, attribute) : code === 'A' ? object.abstract.join('\n') : object.description;
  const [hasId, hasFile, { allows }] = [
    inRange(range),
    inRange(upper(call, 'FROM-FILE')),
    restrictionsOf(call),
  ];
  const candidates = dictionary
    .all(from)
    .filter((object) => hasId(object.id) && hasFile(object.file ?? '') && textIn(object));
  if (isExact(range) && candidates.length <= 1)
    return candidates[0] ? textIn(candidates[0]) : lacking(`such text for ${from} ${range}`);
  return {
    notes: ['Name one of these with FROM-ID.'],
    rows: candidates
      .filter(allows)
      .map((object) => rowOf(object, { lines: linesOf(textIn(object)).slice(0, 1) })),
  };
}

function lacking(what: string): never {
  throw notFound(`The dictionary has no ${what}`);
}

export const editOwners: MaintenanceFunction = (call) => {
  const object = editable(call);
  const list = editedList(call, object.owners ?? []);
  const owners = choice(call, 'SORT', ['ID']) ? list.toSorted() : list;
  putEntered(call.dictionary, { ...object, owners });
  return { rows: owners.map((id) => rowOf({ type: 'OW', id })), isNumbered: true };
};
