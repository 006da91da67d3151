import { rowOf, upper, type MaintenanceFunction } from '../call';
import { generationKeywords } from '../external/formats';
import { keywordOf } from '../maintenance/content';
import { checkDescriptionWidth } from '../maintenance/description';
import { invalid } from '../problems';
import { GENERAL } from '../store/settings';
import { blank, definedOnly, listOf, packed, unpacked, withAttributes } from '../store/values';

const ELSEWHERE: Record<string, string> = {
  EXIT: 'User exits are webhooks, which STOWAGE_USER_EXITS names',
  XREF: '"stowage security" sets the XREF rule of a library',
  PROFILE: 'SET RESTRICTION and SET OUTPUT write the default profile with SAVE=SYSTEM',
};

export const DEFAULT_NOUNS = [GENERAL, 'COORDINATOR', 'SQL', ...Object.keys(ELSEWHERE)];

const idOf = (noun: string) => (noun === 'SQL' ? 'CR' : noun);
const optionKeywords = (noun: string) =>
  noun === 'COORDINATOR' ? ['INTERNAL-IDS'] : generationKeywords(idOf(noun));

export function defaultKeywords(noun: string, isDocumentation: boolean): string[] {
  if (isDocumentation) return ['SUBTYPE', 'DESCRIPTION', 'OWNER', 'TEXT', 'FROM-PATH'];
  return noun === GENERAL ? ['UPPER-CASE', 'STORE-USER', 'MARKERS'] : optionKeywords(noun);
}

export const editDefaults: MaintenanceFunction = (call) => {
  const { main, type, parameters } = call;
  if (ELSEWHERE[type]) throw invalid(`These settings are not kept in the dictionary. ${ELSEWHERE[type]}`);
  const subtype = upper(call, 'SUBTYPE');
  if (subtype && (parameters.DESCRIPTION || parameters.OWNER))
    throw invalid('A policy holds for a whole type, not for a SUBTYPE');
  if (subtype && !main.typeModel(type).subtype) throw invalid(`The type ${type} has no subtypes`);
  const key = { type: 'DEF', id: subtype ? `${type}-${subtype}` : idOf(type) };
  const before = main.find(key) ?? blank(key);
  const names = Object.keys(main.typeModel('DEF').attributes).filter((name) => keywordOf(name) in parameters);
  const given = Object.entries(parameters).filter(([keyword]) => optionKeywords(type).includes(keyword));
  const options = definedOnly({
    ...unpacked(listOf(before, 'options')),
    ...Object.fromEntries(given),
  }) as Record<string, string>;
  const after = {
    ...withAttributes(before, {
      ...Object.fromEntries(names.map((name) => [name, parameters[keywordOf(name)]])),
      options: packed(options),
    }),
    description: checkDescriptionWidth(parameters.TEXT ?? before.description),
  };
  if (names.length > 0 || given.length > 0 || parameters.TEXT !== undefined) main.put(after);
  const { options: lines = '', ...facts } = after.attributes;
  return {
    rows: [rowOf(key, { facts, lines: String(lines).split('\n').filter(Boolean) })],
    text: after.description,
  };
};
