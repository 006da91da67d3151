import { isDdmFieldLine, standardDdmLines } from './layouts';

export interface Ddm {
  /** Empty in the DDM editor's layout, whose title names only the file in the database. */
  name: string;
  dbid: number;
  fnr: number;
  fields: DdmField[];
}

export interface DdmField {
  kind: 'field' | 'group' | 'multiple' | 'periodic';
  level: number;
  shortName: string;
  name: string;
  format?: string;
  length?: number;
  decimals?: number;
  /** N null suppression, F fixed storage; SQL DDMs have further letters. */
  suppression?: string;
  /** D descriptor, S derived descriptor; also H hyper, P phonetic, U unique, N non-descriptor. */
  descriptor?: string;
  remark?: string;
}

/** The numbers are three or five columns wide, so the title has no fixed offsets. */
const TITLE = /^DB:\s*(\d+)\s+FILE:\s*(\d+)\s+-(?:\s+(\S{1,32})|$)/i;
const FIELD_KINDS: Record<string, DdmField['kind']> = { G: 'group', M: 'multiple', P: 'periodic' };

/** Reads a DDM source. Undefined if it has no title line. */
export function parseDdm(written: readonly string[]): Ddm | undefined {
  const lines = standardDdmLines(written);
  const titleIndex = lines.findIndex((line) => TITLE.test(line));
  const [, dbid, fnr, name = ''] = TITLE.exec(lines[titleIndex] ?? '') ?? [];
  if (!dbid) return undefined;
  const fields = lines
    .slice(titleIndex + 1)
    .filter(isDdmFieldLine)
    .map(readField);
  return { name: name.toUpperCase(), dbid: Number(dbid), fnr: Number(fnr), fields };
}

/** The fields of a DDM source, even if it has no title line. */
export function ddmFields(lines: readonly string[]): DdmField[] {
  return parseDdm(lines)?.fields ?? standardDdmLines(lines).filter(isDdmFieldLine).map(readField);
}

function readField(line: string): DdmField {
  const column = (start: number, end?: number) => line.slice(start, end).trim();
  const [, length, decimals] = /^(\d+)(?:[.,](\d+))?/.exec(column(42, 49)) ?? [];
  const [format, suppression, descriptor, remark] = [
    column(41, 42),
    column(49, 50),
    column(51, 52),
    column(53),
  ];
  return {
    kind: FIELD_KINDS[line.charAt(0)] ?? 'field',
    level: Number(line.charAt(2)),
    shortName: column(4, 6),
    name: column(7, 39).toUpperCase(),
    ...(format && { format }),
    ...(format && length && { length: Number(length) }),
    ...(decimals && { decimals: Number(decimals) }),
    ...(suppression && { suppression }),
    ...(descriptor && { descriptor }),
    ...(remark && { remark }),
  };
}
