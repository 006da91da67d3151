import {
  byteLength,
  freeShortNames,
  isDerivedDescriptor,
  isGroup,
  levelOf,
  type Field,
} from '../fields/structure';
import { invalid } from '../problems';
import { definedOnly, linesOf, listOf, textOf } from '../store/values';
import type { DescribedFile } from './described';

/** Natural's formats as Adabas calls them. Dates, times and logical values come back as what holds them. */
const ADABAS_FORMATS: Record<string, string> = {
  A: 'A',
  U: 'W',
  N: 'U',
  P: 'P',
  B: 'B',
  I: 'F',
  F: 'G',
  D: 'P',
  T: 'P',
  L: 'B',
};
const NATURAL_FORMATS = Object.fromEntries(
  Object.entries(ADABAS_FORMATS)
    .reverse()
    .map(([natural, adabas]) => [adabas, natural]),
);
const SUPPRESSIONS: Record<string, string> = { N: 'NU', F: 'FI', U: 'NC' };
const SOURCE = /^(\S+?)(?:\((\d+)[-,](\d+)\))?$/;

export function writeFdt({ id, fields: given }: DescribedFile, warn: (warning: string) => void): string[] {
  const free = freeShortNames(given.map((field) => textOf(field, 'short-name')));
  const fields = given.map((field) => ({
    ...field,
    short: textOf(field, 'short-name') || free.next().value,
  }));
  const card = (keyword: string, definition: string, name: string) =>
    `${`ADACMP ${keyword}='${definition}'`.padEnd(46)} ${name}`;
  const derived = fields.filter(isDerivedDescriptor).flatMap((field) => {
    const sources = listOf(field, 'sources').map((source) => {
      const [, name, from, to] = SOURCE.exec(source.toUpperCase()) ?? [];
      const parent = fields.find((each) => each.id === name);
      return parent && { short: parent.short, range: `(${from ?? 1},${to ?? byteLength(parent)})` };
    });
    if (sources.length === 0 || sources.includes(undefined) || field.attributes.descriptor === 'H') {
      warn(`${field.id} of ${id} is left out of the FDT, as its source fields are not documented.`);
      return [];
    }
    if (field.attributes.descriptor === 'P')
      return card('PHONDE', `${field.short}(${sources[0]!.short})`, field.id);
    return card(
      sources.length > 1 ? 'SUPDE' : 'SUBDE',
      `${field.short}=${sources.map((source) => source!.short + source!.range).join()}`,
      field.id,
    );
  });
  const plain = fields.filter((field) => !isDerivedDescriptor(field));
  return [
    ...plain.map((field) =>
      card('FNDEF', [`0${levelOf(field)}`, field.short, ...optionsOf(field)].join(), field.id),
    ),
    ...derived,
  ];
}

function optionsOf(field: Field): string[] {
  const part = (name: string) => textOf(field, name);
  if (isGroup(field)) return part('type') === 'PE' ? ['PE'] : [];
  const isUnique = part('unique') === 'Y' || part('descriptor') === 'U';
  const options = [
    (isUnique || part('descriptor') === 'D') && 'DE',
    isUnique && 'UQ',
    part('type') === 'MU' && 'MU',
    SUPPRESSIONS[part('suppression')],
  ];
  return [
    String(byteLength(field)),
    ADABAS_FORMATS[part('format')] ?? 'A',
    ...options.filter((option) => typeof option === 'string'),
  ];
}

/** Takes ADACMP cards, and the plain lines of open systems. A comment that is one word names the field. */
export function readFdt(text: string, id: string): DescribedFile[] {
  const fields: Field[] = [];
  for (const [index, line] of linesOf(text).entries()) {
    if (/^\s*([*;]|$)/.test(line) || /^\s*ADACMP\s+(?!(FNDEF|SUPDE|SUBDE|PHONDE)=)/i.test(line)) continue;
    const [, definition = '', comment = ''] =
      /^\s*ADACMP\s+\w+='([^']*)'(.*)/i.exec(line) ?? /^([^;]*);?(.*)/.exec(line)!;
    const attributes = definitionOf(definition.replace(/\s/g, '').toUpperCase(), fields);
    if (!attributes)
      throw invalid(
        `Line ${index + 1} of the FDT: expected a definition such as 01,AA,8,A,DE, not "${line.trim().slice(0, 60)}"`,
      );
    const name = /^\s*([^\s*,=]{1,32})\s*$/.exec(comment)?.[1]?.toUpperCase();
    fields.push({ id: name ?? String(attributes['short-name']), attributes });
  }
  if (fields.length === 0) throw invalid('The FDT defines no field');
  return [{ id, attributes: { type: 'A' }, fields }];
}

function definitionOf(definition: string, earlier: Field[]): Field['attributes'] | undefined {
  const nameOf = (short?: string) => earlier.find(({ attributes }) => attributes['short-name'] === short)?.id;
  const [, phonetic, spoken] = /^(\w\w)(?:=PHON)?\((\w\w)\)$/.exec(definition) ?? [];
  if (phonetic)
    return nameOf(spoken)
      ? {
          level: 1,
          'short-name': phonetic,
          format: 'A',
          length: 20,
          descriptor: 'P',
          sources: nameOf(spoken)!,
        }
      : undefined;
  const [, derived, parts] = /^(\w\w)(?:,\w+)*=((?:,?\w\w\(\d+,\d+\))+)$/.exec(definition) ?? [];
  if (derived) {
    const sources = [...parts!.matchAll(/(\w\w)\((\d+),(\d+)\)/g)];
    if (!sources.every(([, short]) => nameOf(short))) return undefined;
    const length = sources.reduce((sum, [, , from, to]) => sum + Number(to) - Number(from) + 1, 0);
    return {
      level: 1,
      'short-name': derived,
      format: 'A',
      length,
      descriptor: 'S',
      sources: sources.map(([, short, from, to]) => `${nameOf(short)}(${from}-${to})`).join('\n'),
    };
  }
  const [, level, short, bytes, adabas, rest = ''] =
    /^0?([1-7]),([A-Z]\w)(?:,(\d+),([AWUPBFG]))?((?:,[A-Z]{2}(?:=\w+)?(?:\([\w,]+\))?)*)$/.exec(definition) ??
    [];
  if (!short) return undefined;
  const has = (option: string) => new RegExp(`,${option}\\b`).test(rest);
  const format = adabas && NATURAL_FORMATS[adabas];
  return definedOnly({
    level: Number(level),
    'short-name': short,
    type: format ? (has('MU') ? 'MU' : undefined) : has('PE') ? 'PE' : 'GR',
    format,
    length:
      (format === 'P' ? 2 * Number(bytes) - 1 : format === 'U' ? Number(bytes) >> 1 : Number(bytes)) ||
      undefined,
    occurrences: Number(/,(?:MU|PE)\((\d+)\)/.exec(rest)?.[1]) || undefined,
    descriptor: has('DE') ? 'D' : undefined,
    unique: has('UQ') ? 'Y' : undefined,
    suppression: Object.keys(SUPPRESSIONS).find((letter) => has(SUPPRESSIONS[letter]!)),
  });
}
