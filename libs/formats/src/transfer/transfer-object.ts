import { isUtf8 } from 'node:buffer';
import type { ObjectType, ProgrammingMode } from '@stowage/natural';
import { attempt } from '../format-error';
import { upperCase } from '../layout/paths';
import { canonicalEncoding, encodeText } from '../text/encodings';
import { utcTimestamp } from '../timestamps';
import { ddmSource } from './ddm-source';

export interface ObjectRecords {
  /** The record that opens it. */
  catalog: string;
  directory: Map<string, string>;
  lines: string[];
}

export type TransferObject = { library: string; name: string } & (
  | { problem: string }
  | {
      type: ObjectType;
      /** Lines ending in LF, in the code page of the work file. */
      bytes: Uint8Array;
      codePage?: string;
      directory: DirectoryData;
      warnings: string[];
      /** It came in EBCDIC, so its code page is certain. */
      isConverted: boolean;
      /** For a message, whose lines are its texts. */
      message?: { number: number; language: number; hasShort: boolean };
    }
);

interface DirectoryData {
  mode?: ProgrammingMode;
  user?: string;
  terminal?: string;
  savedAt?: string;
  naturalVersion?: string;
}

/** A Transfer file has type letters of its own: its G is a copycode and its C a global data area. */
export const TRANSFER_TYPES: Record<string, ObjectType> = {
  F: 'P',
  N: 'N',
  S: 'S',
  H: 'H',
  M: 'M',
  G: 'C',
  C: 'G',
  L: 'L',
  P: 'A',
  T: 'T',
  V: 'V',
  '3': '3',
  '4': '4',
  '5': '5',
  '7': '7',
  '8': '8',
};

export function transferObject(
  records: ObjectRecords,
  charset: 'latin1' | 'utf8',
  carrier?: string,
): TransferObject {
  const { directory, lines } = records;
  const catalog = inColumns(records.catalog);
  const identity = {
    library: upperCase(field(catalog, 36, 8)),
    name: upperCase(nameIn(field(catalog, 44, 32))),
  };
  const [letter, form] = [field(catalog, 76, 1), field(catalog, 78, 1)];
  const type = catalog.startsWith('*C') ? TRANSFER_TYPES[letter] : catalog.startsWith('*F') ? 'fdt' : 'T';
  if (!type) return { ...identity, problem: `has the unknown type letter "${letter}"` };
  if (form !== 'S' && form !== '') return { ...identity, problem: `has the form "${form}", not a source` };

  const details = directory.get('*D04');
  const codePage = carrier ?? canonicalEncoding(field(details, 21, 64));
  const name = charset === 'utf8' || carrier ? identity.name : titleName(identity.name, lines, codePage);
  const source =
    type === 'V' ? ddmSource({ name, dbid: field(details, 4, 5), fnr: field(details, 9, 5) }, lines) : lines;
  const [, number, language, short] = /^\*M.{42}(\d{4})(\d\d)(S?)$/.exec(catalog) ?? [];
  if (catalog.startsWith('*M') && !number)
    return { ...identity, problem: 'is a message without a number and a language' };
  const data = directoryData(directory);
  const warnings = [type !== 'V' && sizeWarning(records), !data.savedAt && timeWarning(records)];
  return {
    ...identity,
    type,
    bytes: Buffer.from(source.map((line) => `${line}\n`).join(''), charset),
    directory: data,
    isConverted: carrier !== undefined,
    ...(number && {
      message: { number: Number(number), language: Number(language), hasShort: short === 'S' },
    }),
    // Unicode shows in the bytes themselves.
    ...(codePage && !codePage.startsWith('utf-') && { codePage }),
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}

/** A DDM's name in the encoding of its lines, with a character for each byte. */
function titleName(name: string, lines: string[], codePage: string | undefined): string {
  if (!/\P{ASCII}/u.test(name)) return name;
  const encoding = isUtf8(Buffer.from(lines.join('\n'), 'latin1')) ? 'utf-8' : codePage;
  const bytes = encoding && attempt(() => encodeText(name, encoding));
  return bytes instanceof Buffer ? bytes.toString('latin1') : name;
}

/** No name holds Â or Ã, so these are the national characters in UTF-8. */
function nameIn(bytes: string): string {
  return /[\xC2\xC3][\x80-\xBF]/.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes;
}

/** After a conversion to UTF-8, a national character has pushed the type letter off its column. */
function inColumns(catalog: string): string {
  return catalog.charAt(76) === ' ' ? nameIn(catalog) : catalog;
}

function directoryData(directory: ObjectRecords['directory']): DirectoryData {
  const [saver, times] = [directory.get('*D01'), directory.get('*D02')];
  const [user, terminal, mode] = [field(saver, 53, 8), field(saver, 69, 8), field(saver, 77, 1)];
  const version = /^(\d)(\d)(\d\d)$/.exec(field(saver, 7, 4));
  const savedAt = utcTimestamp(
    field(times, 16, 15).replace(/^(\d{4})(..)(..)(..)(..)(..)(.)$/, '$1-$2-$3T$4:$5:$6.$7'),
  );
  return {
    ...((mode === 'S' || mode === 'R') && { mode }),
    ...(user && { user }),
    ...(terminal && { terminal }),
    ...(savedAt && { savedAt }),
    ...(version && { naturalVersion: version.slice(1).map(Number).join('.') }),
  };
}

/** Natural for Windows counts each line with a CRLF. How other systems count is not known. */
function sizeWarning({ directory, lines }: ObjectRecords): string | undefined {
  const declared = Number(field(directory.get('*D02'), 46, 10));
  const found = lines.reduce((size, line) => size + line.length + 2, 0);
  if (!declared || declared === found || !field(directory.get('*D03'), 4, 8).startsWith('WNT'))
    return undefined;
  return `the work file gives its size as ${declared} but holds ${found}: lines may be missing or changed`;
}

/** Blanks and zeros say that there is no time. */
function timeWarning({ directory }: ObjectRecords): string | undefined {
  const written = field(directory.get('*D02'), 16, 15);
  if (/^0*$/.test(written)) return undefined;
  return `the work file gives its time as "${written}", which is none: it gets the time of loading`;
}

function field(record: string | undefined, offset: number, length: number): string {
  return (record ?? '').slice(offset, offset + length).trim();
}
