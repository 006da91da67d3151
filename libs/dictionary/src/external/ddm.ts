import { isDdmFieldLine, parseDdm, sourceLines, standardDdmLines, type DdmField } from '@stowage/natural';
import { freeShortNames, isGroup, levelOf, type Field } from '../fields/structure';
import { SQL_FILE_TYPES } from '../metamodel/attributes';
import { invalid } from '../problems';
import { definedOnly, listOf, numberOf, textOf } from '../store/values';
import type { DescribedFile } from './described';

const TYPES: Record<DdmField['kind'], string | undefined> = {
  field: undefined,
  group: 'GR',
  multiple: 'MU',
  periodic: 'PE',
};
const LETTERS: Record<string, string> = { GR: 'G', MU: 'M', PE: 'P' };
const INDENT = ' '.repeat(7);

export function readDdm(text: string): DescribedFile[] {
  const lines = standardDdmLines(sourceLines(text));
  const ddm = parseDdm(lines);
  if (!ddm?.name) throw invalid('This is no DDM: it lacks the line "DB: ... FILE: ... - NAME"');
  const starts = lines
    .flatMap((line, index) => (isDdmFieldLine(line) ? index : []))
    .slice(-ddm.fields.length);
  const fields = ddm.fields.map((field, index) =>
    fieldOf(field, lines[starts[index]!]!, lines.slice(starts[index]! + 1, starts[index + 1])),
  );
  const attributes = definedOnly({
    type: lines.some((line) => /^TYPE:\s*(SQL|DB2)/.test(line)) ? 'D' : 'A',
    dbid: ddm.dbid || undefined,
    fnr: ddm.fnr || undefined,
    'default-sequence': lines.map((line) => /DEFAULT SEQUENCE:\s*(\w\w)\b/.exec(line)?.[1]).find(Boolean),
  });
  return [{ id: ddm.name, attributes, fields }];
}

function fieldOf({ kind, name, shortName, ...given }: DdmField, line: string, following: string[]): Field {
  const option = (code: string) =>
    following.map((each) => new RegExp(`^\\s+${code}=(.*)`).exec(each)?.[1]?.trim()).find(Boolean);
  const [header1, header2, ...rest] = option('HD')?.split('/') ?? [];
  const hasSources = following.some((each) => each.includes('SOURCE FIELD'));
  const sources = hasSources
    ? following.flatMap((each) => /^\*\s+(\S+\(\d+-\d+\))\s*$/.exec(each)?.[1] ?? [])
    : [];
  return {
    id: name,
    attributes: definedOnly({
      ...given,
      type: TYPES[kind],
      // The column of the length holds the occurrences of a periodic group.
      occurrences:
        kind === 'periodic' && !given.format && /^ *\d+ *$/.test(line.slice(42, 49))
          ? Number(line.slice(42, 49))
          : undefined,
      'short-name': shortName,
      ...{
        header1,
        header2,
        header3: rest.join('/'),
        'edit-mask': option('EM'),
        sources: sources.join('\n'),
      },
    }),
  };
}

export function writeDdm({ id, attributes, fields }: DescribedFile): string[] {
  const number = (name: string) =>
    String(attributes[name] ?? 0).padStart(
      Math.max(Number(attributes.dbid ?? 0), Number(attributes.fnr ?? 0)) > 999 ? 5 : 3,
      '0',
    );
  const free = freeShortNames(fields.map((field) => textOf(field, 'short-name')));
  return [
    `DB: ${number('dbid')} FILE: ${number('fnr')}  - ${id.padEnd(32)} DEFAULT SEQUENCE: ${attributes['default-sequence'] ?? ''}`.trimEnd(),
    `TYPE: ${SQL_FILE_TYPES.includes(String(attributes.type)) ? 'SQL' : 'ADABAS'}`,
    '',
    'T L DB Name                              F Leng  S D Remark',
    '- - -- --------------------------------  - ----  - - ------------------------',
    ...fields.flatMap((field) => fieldLines(field, textOf(field, 'short-name') || (free.next().value ?? ''))),
    '******DDM OUTPUT TERMINATED******',
  ];
}

function fieldLines(field: Field, shortName: string): string[] {
  const part = (name: string) => textOf(field, name);
  const format = isGroup(field) ? '' : part('format');
  const size = /^[NP]$/.test(format)
    ? `${numberOf(field, 'length') ?? 0}.${numberOf(field, 'decimals') ?? 0}`
    : part(format ? 'length' : 'occurrences');
  const head = `${LETTERS[part('type')] ?? ' '} ${levelOf(field)} ${shortName.padEnd(2)} ${field.id.padEnd(32)}  ${format.padEnd(1)}`;
  const headers = ['header1', 'header2', 'header3'].map(part).filter(Boolean).join('/');
  const sources = listOf(field, 'sources');
  return [
    `${head}${size.padStart(5).padEnd(7)}${part('suppression').padEnd(1)} ${part('descriptor').padEnd(1)} ${part('remark')}`.trimEnd(),
    ...(/^[ABU]$/.test(format) && !size ? [`${INDENT}DY`] : []),
    ...(headers ? [`${INDENT}HD=${headers}`] : []),
    ...(part('edit-mask') ? [`${INDENT}EM=${part('edit-mask')}`] : []),
    ...(sources.length > 0
      ? ['-------- SOURCE FIELD(S) -------', ...sources].map((line) => `*      ${line}`)
      : []),
  ];
}
