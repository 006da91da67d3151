import { withoutTabs } from '../source/tabs';

const FORMAT_COLUMN = 41;
const FIELD_LINE = /^[ A-Z] \d .. \S/;
/** The name is one word, and the format stands alone in its column. */
const IN_COLUMNS = /^.{7}(?:\S{1,32} *$|(?=\S+ +(?<=^.{41})).{34}(?:[ A-Z](?: |\d|$)))/i;
const RULER = /^ *- +- +-- +-{10,} +- +-+ +- +-(?: +-+)? *$/;
const WORDS =
  /^\s*(?:([GMPC])\s+)?(\d)\s+([A-Z][A-Z\d])\s+(\S+)(?:\s+([A-Z])(?!\S))?(?:\s+(\d+(?:[.,]\d+)?)(?!\S))?(?:\s+([NFM])(?!\S))?(?:\s+([DSUPHN])(?!\S))?\s*(.*)$/i;
const EDITOR_TITLE = /^\s*DDM DBID:?\s+(\d+)\s+DDM FNR:?\s+(\d+)/i;

export const isDdmFieldLine = (line: string) => FIELD_LINE.test(line);

/** Brings the fields of a DDM into the columns of a DDM source, from tabs or from the DDM editor's layout. */
export function standardDdmLines(lines: readonly string[]): string[] {
  let starts: number[] | undefined;
  return lines.map((written) => {
    const line = written.includes('\t') ? withoutTabs(written) : written;
    if (RULER.test(line)) starts = [...line.matchAll(/-+/g)].map(({ index }) => index);
    if (/^\s*(?:DB|TYPE):/i.test(line)) return line.trimStart();
    const [, dbid, fnr] = EDITOR_TITLE.exec(line) ?? [];
    if (dbid) return `DB: ${dbid} FILE: ${fnr}  -`;
    if (FIELD_LINE.test(line) && IN_COLUMNS.test(line) && !/[a-z]/.test(line.charAt(FORMAT_COLUMN)))
      return line;
    const cells = (starts && cellsUnder(starts, line)) ?? WORDS.exec(line)?.slice(1);
    return cells ? fieldLine(cells) : line;
  });
}

/** Undefined unless the line is a field that keeps to the columns of the ruler. */
function cellsUnder(starts: number[], line: string): string[] | undefined {
  const cells = starts.map((start, index) => line.slice(index && start, starts[index + 1]).trim());
  const fits = /^[A-Z]?\n\d\n\S\S\n\S+\n[A-Z]?\n[\d.,]*\n[A-Z]?\n[A-Z]?(?:\n|$)/i.test(cells.join('\n'));
  return fits ? cells : undefined;
}

function fieldLine(cells: (string | undefined)[]): string {
  const cell = (index: number, width = 1) => (cells[index] ?? '').toUpperCase().padEnd(width);
  const length = (cells[5] ?? '').padStart(5).padEnd(7);
  const name = `${cell(0)} ${cell(1)} ${cell(2, 2)} ${cell(3, 32)}`;
  return `${name}  ${cell(4)}${length}${cell(6)} ${cell(7)} ${cells[8] ?? ''}`.trimEnd();
}
