import type { DictionaryObject, Parameters } from '@stowage/contracts';
import { choice, isYes, wholeNumber } from '../call';
import { structureFaults, type Field } from '../fields/structure';
import { EXTERNAL_TYPES, LAYOUT_LANGUAGES } from '../metamodel/externals';
import { invalid } from '../problems';
import { synonymsOf } from '../retrieval/selection';
import type { Dictionary } from '../store/dictionary';
import { numberOf, textOf } from '../store/values';
import { readDdm, writeDdm } from './ddm';
import type { DescribedFile } from './described';
import { readFdt, writeFdt } from './fdt';
import { DEFAULT_SIZES, layoutOf } from './layout';
import { readCobol } from './read-cobol';
import { readSql } from './read-sql';
import { writeCobol } from './write-cobol';
import { writeAssembler, writeC, writeFortran, writePli } from './write-layouts';
import { DIALECTS, writeSql } from './write-sql';

export type Warn = (warning: string) => void;

const LAYOUT_WRITERS = { CO: writeCobol, CC: writeC, PL: writePli, BA: writeAssembler, FO: writeFortran };

export function generationKeywords(code: string): string[] {
  if (LAYOUT_LANGUAGES.includes(code))
    return ['PREFIX', 'OCCURRENCES', 'COUNTER-LENGTH', 'SYNC', 'POS', 'REPLACE-SYN'];
  return code === 'CR' ? ['DIALECT'] : [];
}

export const formatOf = (code: string) => (EXTERNAL_TYPES[code]?.readsAsSql ? 'CR' : code);

/** `id` names a file that the text leaves without a name. */
export function readExternal(code: string, text: string, id: string, warn: Warn): DescribedFile[] {
  return { DD: readDdm, AF: readFdt, CR: readSql, CO: readCobol }[formatOf(code)]!(text, id, warn);
}

/** A userview has the numbers of its master, and a file those of its database, unless it has its own. */
function described(dictionary: Dictionary, file: DictionaryObject): DescribedFile {
  const master = dictionary.find({ type: 'FI', id: textOf(file, 'master') });
  const inherited = master ? described(dictionary, master).attributes : {};
  const dbid = inherited.dbid ?? numberOf(dictionary.parents(file, 'DA')[0], 'dbid');
  const attributes = {
    ...(dbid && { dbid }),
    ...(inherited.fnr && { fnr: inherited.fnr }),
    ...file.attributes,
  };
  return { id: file.id, attributes, fields: dictionary.children(file, 'EL') };
}

export function generateText(
  dictionary: Dictionary,
  file: DictionaryObject,
  code: string,
  parameters: Parameters,
  warn: Warn = () => {},
): string {
  const [source, given] = [described(dictionary, file), { parameters }];
  const lacksFormat = source.fields.find(
    ({ attributes: { format, type } }) => !format && type !== 'GR' && type !== 'PE',
  );
  if (source.fields.length === 0) throw invalid(`FILE ${file.id} has no fields`);
  if (lacksFormat) throw invalid(`${lacksFormat.id} of ${file.id} has no format`);
  for (const { id, fault } of structureFaults(source.fields)) warn(`${id} of ${file.id}: ${fault}.`);

  const checksOf = (field: Field) =>
    dictionary
      .children(field as DictionaryObject, 'VE')
      .filter(({ attributes }) => attributes.status === 'S' && attributes.rule)
      .map((each) => textOf(each, 'rule'));
  const nameOf = (field: Field) =>
    (parameters.PREFIX ?? '') +
    ((isYes(given, 'REPLACE-SYN') && synonymsOf(field as DictionaryObject).get(code)) || field.id);
  const layout = () =>
    layoutOf(source.fields, {
      occurrences: wholeNumber(given, 'OCCURRENCES', 1, 65_534) ?? DEFAULT_SIZES.occurrences,
      counterLength: wholeNumber(given, 'COUNTER-LENGTH', 0, 2) ?? 0,
      sync: choice(given, 'SYNC', ['Y', 'S', 'N']) ?? 'S',
      position: choice(given, 'POS', ['P', 'O']),
      nameOf,
    });
  const writers: Record<string, () => string[]> = {
    DD: () => writeDdm({ ...source, id: parameters.NAME?.toUpperCase() || file.id }),
    AF: () => writeFdt(source, warn),
    CR: () => writeSql(source, { dialect: choice(given, 'DIALECT', DIALECTS) ?? 'POSTGRES', checksOf }),
  };
  const lines =
    writers[formatOf(code)]?.() ?? LAYOUT_WRITERS[code as keyof typeof LAYOUT_WRITERS](file.id, layout());
  return `${lines.join('\n')}\n`;
}
