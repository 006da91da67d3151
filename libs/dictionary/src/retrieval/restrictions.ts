import { entryName, type DictionaryObject, type Parameters } from '@stowage/contracts';
import { choice, day, inRange, isYes, upper, type Call } from '../call';
import { invalid } from '../problems';
import { textOf } from '../store/values';
import { chosenOptions } from './profiles';

const KEYS = ['KEY', 'KEY2', 'KEY3', 'KEY4', 'KEY5'];
const PLACES: Record<string, (object: DictionaryObject) => string> = {
  'SCAN-ABSTRACTS': ({ abstract }) => abstract.join('\n'),
  'SCAN-COMMENTS': ({ abstract }) => abstract.join('\n'),
  'SCAN-DESC': ({ description }) => description,
  'SCAN-RULES': (object) => (object.type === 'VE' ? textOf(object, 'rule') : ''),
  'SCAN-OBJ-ID': ({ id }) => id,
};

export const RESTRICTION_KEYWORDS = [
  ...KEYS,
  ...[
    'KEY-OP',
    'KEY-NOT',
    'OWNER',
    'EXTRACT',
    'FROM-DATE',
    'SCAN-VALUE',
    'SCAN-ABSOLUTE',
    'SCAN-IGNORE-CASE',
  ],
  ...Object.keys(PLACES),
];

type Test = (object: DictionaryObject) => boolean;

/** Refuses values that are not valid. */
export function restrictionTests({ dictionary }: Call, parameters: Parameters): Test[] {
  const given = { parameters };
  const bears = (part: 'keywords' | 'owners', range: string): Test => {
    const fits = inRange(range);
    return (object) => object[part]?.some(fits) ?? false;
  };
  const keys = KEYS.flatMap((keyword) => upper(given, keyword) ?? []).map((range) =>
    bears('keywords', range),
  );
  const joiner = choice(given, 'KEY-OP', ['AND', 'OR']) === 'OR' ? 'some' : 'every';
  const [lacked, owner, extract] = ['KEY-NOT', 'OWNER', 'EXTRACT'].map((keyword) => upper(given, keyword));
  const extracts = extract ? dictionary.all('ET').filter(({ id }) => inRange(extract)(id)) : [];
  const entries = new Set(extracts.flatMap((each) => each.entries?.map(entryName) ?? []));
  const since = sinceOf(parameters['FROM-DATE']);
  const tests: (Test | false | undefined | '')[] = [
    keys.length > 0 && ((object) => keys[joiner]((test) => test(object))),
    lacked && ((object) => !bears('keywords', lacked)(object)),
    owner && bears('owners', owner),
    extract && ((object) => entries.has(entryName(object))),
    since && (({ added = '', modified = added }) => modified >= since),
    scanTest(parameters),
  ];
  return tests.filter((test) => typeof test === 'function');
}

function sinceOf(text: string | undefined): string | undefined {
  if (!text) return undefined;
  const [, date, time] = /^(.{10})\S((?:[01]\d|2[0-3]):[0-5]\d)$/.exec(text) ?? [];
  if (!date)
    throw invalid(
      `FROM-DATE: expected a date and a time in UTC, such as 2026-03-01T14:30, not "${text.slice(0, 40)}"`,
    );
  return `${day({ parameters: { 'FROM-DATE': date } }, 'FROM-DATE')}T${time}`;
}

function scanTest(parameters: Parameters): Test | undefined {
  const given = { parameters };
  const isNamed = Object.keys(PLACES).some((place) => isYes(given, place));
  const places = Object.keys(PLACES).filter((place) =>
    isYes(given, place, !isNamed && place !== 'SCAN-COMMENTS'),
  );
  const [isAbsolute, foldsCase] = [isYes(given, 'SCAN-ABSOLUTE', true), isYes(given, 'SCAN-IGNORE-CASE')];
  const text = parameters['SCAN-VALUE']?.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  if (!text) return undefined;
  const pattern = new RegExp(
    isAbsolute ? text : `(?<![\\p{L}\\d])${text}(?![\\p{L}\\d])`,
    foldsCase ? 'iu' : 'u',
  );
  return (object) => places.some((place) => pattern.test(PLACES[place]!(object)));
}

export function restrictionsOf(call: Call): { allows: Test; note: string } {
  const parameters = chosenOptions(call, 'restrictions');
  const tests = restrictionTests(call, parameters);
  const shown = Object.entries(parameters).map((pair) => pair.join('='));
  return {
    allows: (object) => tests.every((test) => test(object)),
    note: `Restrictions: ${tests.length > 0 ? shown.join(', ') : 'none'}`,
  };
}
