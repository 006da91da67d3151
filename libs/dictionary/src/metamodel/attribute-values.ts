import {
  ID_PATTERN,
  ID_RULE,
  MAX_DESCRIPTION,
  xrefLibraryName,
  type AttributeModel,
  type Attributes,
} from '@stowage/contracts';
import { invalid } from '../problems';
import { itemsOf } from '../store/values';

export const isOffered = ({ offeredIf = {} }: Pick<AttributeModel, 'offeredIf'>, attributes: Attributes) =>
  Object.entries(offeredIf).every(([name, values]) => values.includes(String(attributes[name])));

export const conditionOf = ({ offeredIf = {} }: Pick<AttributeModel, 'offeredIf'>) =>
  Object.entries(offeredIf)
    .map(([name, values]) => `${name} ${values.join(' or ')}`)
    .join(' and ');

/** The attributes as they are stored. What `before` holds already is kept, though a definition has changed since. */
export function checkedAttributes(
  models: Record<string, AttributeModel>,
  given: Attributes,
  before: Attributes,
  place: string,
): Attributes {
  const checked: Attributes = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === '') continue;
    const model = Object.hasOwn(models, name) ? models[name] : undefined;
    const refuse = (reason: string) => invalid(`${place}: attributes.${name}: ${reason}`);
    if (!model && value !== before[name])
      throw refuse(`there is none such. It has: ${Object.keys(models).join(', ') || 'none'}`);
    checked[name] = value === before[name] ? value : checkedValue(model!, String(value), refuse);
  }
  for (const name of Object.keys(checked)) {
    if (models[name] && !isOffered(models[name], checked))
      throw invalid(`${place}: attributes.${name}: goes only with ${conditionOf(models[name])}`);
  }
  return checked;
}

function checkedValue(
  model: AttributeModel,
  given: string,
  refuse: (reason: string) => Error,
): string | number {
  const { kind, values, min = 0, max = MAX_DESCRIPTION, pattern } = model;
  if (kind === 'number') {
    const number = given.trim() ? Number(given) : NaN;
    if (!Number.isInteger(number) || number < min || number > max)
      throw refuse(`expected a whole number from ${min} to ${max}, not "${given.slice(0, 40)}"`);
    return number;
  }
  if (kind === 'library') {
    const { data, error } = xrefLibraryName.safeParse(given);
    if (error) throw refuse(error.issues[0]!.message);
    return data;
  }
  const value = normalised(kind, given);
  if (kind === 'id' && !ID_PATTERN.test(value)) throw refuse(ID_RULE);
  if (kind === 'line' && /\p{Cc}/u.test(value)) throw refuse('expected one line of text');
  if (values && !values.includes(value))
    throw refuse(`expected ${values.join(', ')}, not "${given.slice(0, 40)}"`);
  if (value.length > max || value.length < min)
    throw refuse(`expected ${min || 'at most'}${min ? ' to' : ''} ${max} characters`);
  const odd = pattern && itemsOf(value).find((item) => !new RegExp(pattern).test(item));
  if (odd) throw refuse(`"${odd.slice(0, 40)}" does not have the form ${pattern}`);
  return value;
}

function normalised(kind: AttributeModel['kind'], given: string): string {
  if (kind === 'list') return itemsOf(given).join('\n');
  if (kind === 'text') return given.replace(/\r\n?/g, '\n');
  return kind === 'line' ? given : given.toUpperCase().replaceAll('\n', ' ');
}
