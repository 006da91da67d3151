import { LANGUAGE_NAMES, languageLabel } from '@stowage/natural';
import { CsvError, parse } from 'csv-parse/sync';
import { FormatError } from '../format-error';
import { decodeText } from '../text/read-text';
import { describeSource } from '../text/source';

/** The texts that one row gives for one language. */
export interface Translation {
  line: number;
  number: number;
  language: number;
  short?: string;
  long?: string;
  /** Why it cannot be taken. It then has no texts. */
  problem?: string;
}

interface Row {
  line: number;
  cells: string[];
}
type Column = 'number' | { language: number; text: 'short' | 'long' } | undefined;

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_ABOVE_HEADER = 20;
const MAX_LANGUAGE = 60;
/** As a spreadsheet may write a whole number. `1.000` is left out, as it could be one or a thousand. */
const NUMBER = /^(?:'|=")?0*([1-9]\d{0,3})(?:[.,]0{1,2})?"?$/;
const FORMULA_GUARD = /^'(?='*[=+\-@\t\r])/;
const SPREADSHEET_ERROR = /^(?:#(?:NAME\?|VALUE!|REF!|N\/A|DIV\/0!|WERT!|ERROR!)|Err:\d{3})$/;

export const translationHeading = (text: 'short' | 'long', language: number) =>
  `${text === 'short' ? 'Short' : 'Long'} ${languageLabel(language)}`;

/** Reads a translators' CSV file as spreadsheets save it. A fault in the table refuses the whole file. */
export function readTranslations(
  bytes: Uint8Array,
  encoding?: string,
): { translations: Translation[]; warnings: string[] } {
  const described = describeSource(bytes, 'T', encoding);
  const text = decodeText(bytes, described.encoding).replace(/\r\n?/g, '\n');
  if (text.includes('\uFFFD') && described.guessed && described.encoding !== 'utf-8')
    throw new FormatError('its encoding is mixed or unknown: save it as UTF-8, or name its code page');
  const { header, rows } = findTable(text);
  const columns = columnsOf(header);
  const ignored = header.cells.filter((cell, index) => cell.trim() && !columns[index]);

  const lines = new Map<number, number>();
  const translations = rows.flatMap((row): Translation[] => {
    const number = numberOf(row, columns, header);
    if (lines.has(number))
      throw new FormatError(`line ${row.line} repeats message ${number} of line ${lines.get(number)}`);
    lines.set(number, row.line);
    const found = translationsOf(row, number, columns);
    if (!row.cells.some((cell) => cell.includes('\uFFFD'))) return found;
    const problem = `line ${row.line} holds a byte that is not valid ${described.encoding}`;
    return found.map(({ line, language }) => ({ line, number, language, problem }));
  });
  const warnings = [
    ...(translations.length === 0 ? ['The file holds no text.'] : []),
    ...(described.guessed && described.encoding !== 'utf-8'
      ? [
          `The file is not Unicode, and was read as ${described.encoding}. If that is wrong, undo and name its code page.`,
        ]
      : []),
    ...(ignored.length > 0 ? [`These columns were ignored: ${ignored.join(', ')}`] : []),
  ];
  return { translations, warnings };
}

function findTable(text: string): { header: Row; rows: Row[] } {
  const lines = text.split('\n');
  for (const [index, line] of lines.slice(0, ROWS_ABOVE_HEADER).entries()) {
    const delimiter = DELIMITERS.find((each) =>
      isHeader(line.split(each).map((cell) => cell.replaceAll('"', ''))),
    );
    if (!delimiter) continue;
    const [header, ...rows] = rowsOf(lines.slice(index).join('\n'), delimiter, index);
    return { header: header!, rows: rows.filter(({ cells }) => cells.some((cell) => cell.trim())) };
  }
  throw new FormatError(
    'no line names the columns: expected "Number", and some such as "Short 2" or "Long 2"',
  );
}

function isHeader(cells: string[]): boolean {
  const columns = cells.map(columnOf);
  return columns.includes('number') && columns.some((column) => typeof column === 'object');
}

function rowsOf(text: string, delimiter: string, linesAbove: number): Row[] {
  const rows: Row[] = [];
  let line = linesAbove + 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      trim: true,
      on_record: (cells: string[], { lines }) => {
        rows.push({ line, cells });
        line = linesAbove + lines + 1;
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError
      ? new FormatError(`the row at line ${line} has a quote that is out of place or not closed`)
      : error;
  }
  return rows;
}

function columnOf(heading: string): Column {
  const words = heading
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ');
  if (words === 'number') return 'number';
  const [, text, digits] = /^(short|long)(?: text)? ?(\d{1,2})(?: ?\(?\p{L}+\)?)?$/u.exec(words) ?? [];
  return text ? { text: text as 'short' | 'long', language: Number(digits) } : undefined;
}

function columnsOf({ line, cells }: Row): Column[] {
  const columns = cells.map(columnOf);
  const keys = columns.map((column) => JSON.stringify(column));
  for (const [index, column] of columns.entries()) {
    const fault =
      (column && keys.indexOf(keys[index]!) < index && 'comes twice') ||
      (typeof column === 'object' &&
        namesOtherLanguage(cells[index]!, column.language) &&
        'names another language than its number') ||
      (typeof column === 'object' &&
        (column.language < 1 || column.language > MAX_LANGUAGE) &&
        `names no language from 1 to ${MAX_LANGUAGE}`);
    if (fault) throw new FormatError(`line ${line}: the column "${cells[index]}" ${fault}`);
  }
  return columns;
}

const namesOtherLanguage = (heading: string, language: number) =>
  LANGUAGE_NAMES.some(
    (name, index) => index + 1 !== language && heading.toLowerCase().includes(name.toLowerCase()),
  );

function numberOf({ line, cells }: Row, columns: Column[], header: Row): number {
  if (cells.some((cell, index) => cell.trim() && !header.cells[index]?.trim())) {
    throw new FormatError(
      `line ${line} has a text under no heading: is a delimiter inside a text not quoted?`,
    );
  }
  const cell = cells[columns.indexOf('number')]?.trim() ?? '';
  const digits = NUMBER.exec(
    /^[\d.]+E\+0[0-3]$/i.test(cell) ? String(Number(cell)) : cell.normalize('NFKC'),
  )?.[1];
  if (!digits)
    throw new FormatError(
      `line ${line}: "${cell.slice(0, 40)}" is no message number: expected 1 to 9999, without separators`,
    );
  return Number(digits);
}

function translationsOf({ line, cells }: Row, number: number, columns: Column[]): Translation[] {
  const found = new Map<number, Translation>();
  for (const [index, column] of columns.entries()) {
    const cell = cells[index]?.trimEnd().replace(FORMULA_GUARD, '');
    if (typeof column !== 'object' || !cell) continue;
    if (SPREADSHEET_ERROR.test(cell))
      throw new FormatError(`line ${line}: the spreadsheet has replaced a text by ${cell}`);
    const { language, text } = column;
    found.set(language, {
      line,
      number,
      language,
      ...found.get(language),
      [text]: cell,
    });
  }
  return [...found.values()].sort((one, other) => one.language - other.language);
}
