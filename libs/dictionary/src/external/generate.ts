import type { DictionaryObject, MemberChange, Parameters } from '@stowage/contracts';
import { absoluteLibrary } from '@stowage/natural';
import { externalOf } from '../active/file-names';
import { inRange, isExact, isYes, needed, upper, type Maintenance, type MaintenanceFunction } from '../call';
import { editable } from '../maintenance/content';
import { EXTERNAL_TYPES } from '../metamodel/externals';
import { notFound } from '../problems';
import { optionsOf } from '../store/settings';
import { blank, packed, textOf, withAttributes } from '../store/values';
import { generateText, generationKeywords } from './formats';

/** The files that an ID or a range names. */
export function namedFiles(call: Maintenance): DictionaryObject[] {
  const range = needed(call, 'ID');
  const files = isExact(range)
    ? [editable(call, { type: 'FI', id: range })]
    : call.dictionary.allReal('FI').filter(({ id, children }) => children.EL && inRange(range)(id));
  if (files.length === 0) throw notFound(`No file with fields is in the range ${range}`);
  return files;
}

export const givenOptions = ({ type, parameters }: Maintenance): Parameters =>
  Object.fromEntries(
    Object.entries(parameters).filter(([keyword]) => generationKeywords(type).includes(keyword)),
  );

/** Notes that a file has an external object. */
export function connect(
  { dictionary, now, user }: Maintenance,
  code: string,
  file: string,
  how: string,
  attributes: Record<string, string | undefined>,
): void {
  const key = { type: 'EXT', id: code, file };
  const log = `${how} by ${user.replace(/\p{Cc}/gu, '').slice(0, 64)} at ${now}`;
  dictionary.put(
    withAttributes(
      { ...(dictionary.find(key) ?? blank(key)), attributes: {} },
      { name: file, generated: now, log, ...attributes },
    ),
  );
}

export const generate: MaintenanceFunction = (call) => {
  const { dictionary, type: code } = call;
  const options = { ...optionsOf(dictionary, code), ...givenOptions(call) };
  const [warnings, members]: [string[], MemberChange[]] = [[], []];
  const texts = namedFiles(call).map((file) => {
    const earlier = externalOf(dictionary, file.id, code);
    const name = textOf(earlier, 'name') || file.id;
    const text = generateText(dictionary, file, code, { ...options, NAME: name }, (warning) =>
      warnings.push(warning),
    );
    const given = upper(call, 'LIBRARY');
    const library = given ? absoluteLibrary(given, call.library) : textOf(earlier, 'library') || call.library;
    // Only a DDM that was generated is written over unasked: an incorporated one may hold comments.
    const isOwn = textOf(earlier, 'library') === library && Boolean(earlier?.attributes.text);
    if (code === 'DD')
      members.push({ library, name, type: 'V', text, replaces: isOwn || isYes(call, 'REPLACE') });
    connect(call, code, file.id, 'Generated', { name, library, text, options: packed(options) });
    return text;
  });
  const notes = members.map(
    ({ name, library }) => `${EXTERNAL_TYPES[code]!.word} ${name} is stowed in ${library}.`,
  );
  return { text: texts.join('\n'), notes, warnings, members };
};
