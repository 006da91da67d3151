import { isDdmFieldLine, standardDdmLines } from '@stowage/natural';
import { FormatError } from '../format-error';

const NO_PAYLOAD = /^(?:DB:|TYPE:| *T +L +DB| *- +- +--|\s*$|\*+\w* OUTPUT TERMINATED)/i;
const CLOSING_LINE = '******DDM OUTPUT TERMINATED******';

/** The packed lines in which a DDM travels: the reverse of `ddmSource`. */
export function ddmPayloads(written: string[]): string[] {
  const lines = standardDdmLines(written);
  return [
    ...titleComments(lines),
    ...lines.filter((line) => !NO_PAYLOAD.test(line)).map(payloadOf),
    CLOSING_LINE,
  ];
}

/** No real file shows a place for these, so they travel as comments. */
function titleComments(lines: string[]): string[] {
  const kept = lines.flatMap(
    (line) => /^DB:.*(DEFAULT SEQUENCE: *\S+)|^(TYPE: *\S+)/i.exec(line)?.slice(1).find(Boolean) ?? [],
  );
  return kept.map((text) => `* ${text}`);
}

function payloadOf(line: string): string {
  if (!isDdmFieldLine(line)) return line.startsWith('*') ? line : line.trimStart();
  const column = (offset: number, length = 1) => line.slice(offset, offset + length).padEnd(length);
  const written = column(42, 7).trim();
  const [, digits = '0', decimals = '0'] = /^(\d+)(?:[.,](\d))?$/.exec(written) ?? [];
  if (digits.length > 3)
    throw new FormatError(
      `has the field ${column(7, 32).trim()} of length ${digits}, for which the Transfer format has no room`,
    );
  const length =
    column(41) !== ' ' && !/^\d/.test(written)
      ? written.slice(0, 4).padEnd(4)
      : digits.padStart(3, '0') + decimals;
  return (
    column(0) +
    column(2) +
    column(4, 2) +
    column(7, 32) +
    column(41) +
    length +
    column(49) +
    column(51) +
    line.slice(53)
  );
}
