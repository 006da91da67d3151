import type { AttributeModel, DictionaryObject, Metamodel } from '@stowage/contracts';
import { invalid } from '../problems';
import { listOf, textOf } from '../store/values';
import { EXTERNAL_TYPES, OTHER_NOUNS } from './externals';
import { line, list, number, text } from './kinds';
import { BUILT_IN, typeModelOf } from './types';

const DEFINITION = /^([A-Z][A-Z0-9-]{0,31})(?: +(?!REQUIRED$)(\S+))?( +REQUIRED)?$/;
const NAMED_KINDS: Record<string, AttributeModel> = {
  LINE: line,
  TEXT: text,
  LIST: list,
  NUMBER: number(-2_147_483_648),
};
const STANDARD_KEYWORDS =
  /^(ID|COPY-ID|ABSTRACT|DESCRIPTION|KEYWORDS|OWNERS|PARENT|EXPECTED|CONSTRUCTOR|TO-PATH)$/;

/** The built-in types, with what the objects of type UDT and UDA define. */
export function withUserDefined(types: DictionaryObject[], associations: DictionaryObject[]): Metamodel {
  if (types.length + associations.length === 0) return BUILT_IN;
  const model = { ...BUILT_IN };
  for (const type of types) {
    const [{ id }, word] = [type, textOf(type, 'word')];
    if (!/^[A-Z][A-Z0-9]$/.test(id))
      throw invalid(`OBJECTTYPE ${id}: the ID is its code, a letter and a letter or digit`);
    const nouns = [...Object.values(model), ...Object.values(EXTERNAL_TYPES)];
    const taken = [
      ...nouns.flatMap(({ code, word, alias }) => [code, word, alias]),
      ...Object.entries(OTHER_NOUNS).flat(),
      'ALL',
      'ANY',
      'AY',
    ];
    const clash = [id, word].find((name) => taken.includes(name));
    if (clash) throw invalid(`OBJECTTYPE ${id}: ${clash} already names a type`);
    model[id] = typeModelOf(id, 'documentation', { word, attributes: definedAttributes(type) });
  }
  for (const association of associations) {
    const [from = '', to = '', ...rest] = association.id.split('-');
    const parent = model[from];
    if (rest.length > 0 || parent?.role !== 'documentation' || model[to]?.role !== 'documentation')
      throw invalid(
        `ASSOCIATION ${association.id}: the ID joins the codes of two types that exist, as in SY-FI`,
      );
    if (to in parent.children || to === 'EL')
      throw invalid(
        `ASSOCIATION ${association.id}: ${to === 'EL' ? 'a field is the child of its file alone' : 'it is built in'}`,
      );
    const link = {
      label: textOf(association, 'label') || `Has ${to}`,
      passive: textOf(association, 'passive') || `Belongs to ${from}`,
      attributes: definedAttributes(association),
    };
    model[from] = { ...parent, children: { ...parent.children, [to]: link } };
  }
  return model;
}

function definedAttributes(object: DictionaryObject): Record<string, AttributeModel> {
  const entries = listOf(object, 'attributes').map((definition) => {
    const [, name, domain = 'LINE', required] = DEFINITION.exec(definition.toUpperCase()) ?? [];
    const kind = name && !STANDARD_KEYWORDS.test(name) ? kindOf(domain) : undefined;
    if (!kind)
      throw invalid(
        `${object.id}: "${definition}" defines no attribute. Expected a name that no standard parameter has; then LINE, TEXT, LIST, NUMBER, a range such as 1..9 or values such as A|B; then perhaps REQUIRED`,
      );
    return [name!.toLowerCase(), { ...kind, ...(required && { required: true }) }] as const;
  });
  return Object.fromEntries(entries);
}

function kindOf(domain: string): AttributeModel | undefined {
  const [, min, max] = /^(-?\d+)\.\.(-?\d+)$/.exec(domain) ?? [];
  if (min) return Number(min) <= Number(max) ? number(Number(min), Number(max)) : undefined;
  return domain.includes('|')
    ? { kind: 'word', values: domain.split('|').filter(Boolean) }
    : NAMED_KINDS[domain];
}
