import { MAX_SOURCE_BYTES, parseDdm, sourceLines, STATEMENT_WORDS, type ObjectType } from '@stowage/natural';
import { attempt, FormatError } from '../format-error';
import { decodeText } from '../text/read-text';
import { describeSource } from '../text/source';
import { isWorkFile } from '../transfer/records';
import type { NaturalFileKind } from './file-kinds';

const HEAD_LINES = 20;
/** What the editors write at the top of a source. */
const EDITOR_MARKS: [RegExp, ObjectType][] = [
  [/^\* MAP2?: PROTOTYPE/, 'M'],
  [/^\* PAGE1: PROTOTYPE/, '8'],
  [/^\/\*\* DIALOG SOURCE/, '3'],
];
const SOURCE_HEADER = /^[/*]?\*(?:C\s+\*)? ?>Natural Source Header/i;
const DATA_AREAS: Record<string, ObjectType> = { GLOBAL: 'G', PARAMETER: 'A', LOCAL: 'L' };
const INTERNAL_FIELD = /^[/*]\*D[A-Z ] .{9,}\d[A-Z#+]/;
const INTERNAL_LINE = /^[/*]\*[A-Z ]/;
const DEFINITION = /^DEFINE (?:DATA|FUNCTION|CLASS|SUBROUTINE|PROTOTYPE|WINDOW|PRINTER|WORK)\b/;
const ASSIGNMENT = /^[#+*&]?[A-Z&][\w#$@&./-]* ?(?:\([^=]*\) ?)?:=/;
/** Forms that prose and other languages do not have. */
const NATURAL_FORM =
  /^INCLUDE [\w#-]{1,8} ''|^(?:CALLNAT|FETCH(?: RETURN)?|REINPUT|(?:INPUT|WRITE) USING (?:MAP|FORM)) ['#*]|^ESCAPE (?:TOP|BOTTOM|ROUTINE)\b|^DECIDE (?:ON|FOR) |^END-(?:DEFINE|SUBROUTINE|DECIDE|FIND|REPEAT|NOREC|ERROR)$|^(?:MOVE|RESET|IF|COMPRESS|COMPUTE|ASSIGN|ADD|EXAMINE|FOR|INPUT|WRITE|DISPLAY) (?:.* )?(?:#[A-Z#]|\*(?:DAT|TIM|USER|PROGRAM|PF-KEY|COUNTER|ISN))|^#[A-Z#]\S* ?(?:\([^=]*\) ?)?:=/;
/** Of JCL, shells, C and its heirs, SQL scripts, COBOL and Markdown. */
const FOREIGN_FORM =
  /^(?:\/\/\S*\s+(?:JOB|EXEC|DD)\b|#!|#+ |```|END-(?:EXEC|PERFORM|EVALUATE)\b|\w+ DIVISION\b)|[{}]$/;

/** The kind of a file that has no Natural extension, if its content leaves no doubt that it is a source. */
export function inferredKind(bytes: Uint8Array): NaturalFileKind | undefined {
  if (bytes.length > MAX_SOURCE_BYTES || isWorkFile(bytes)) return undefined;
  const described = attempt(() => describeSource(bytes, 'T'));
  if (described instanceof FormatError) return undefined;
  const lines = sourceLines(decodeText(bytes, described.encoding)).filter((line) => line.trim() !== '');
  const type = inferredType(lines);
  return type && { kind: 'source', type };
}

function inferredType(lines: string[]): ObjectType | undefined {
  const head = lines.slice(0, HEAD_LINES);
  const code = untilEnd(
    lines
      .filter((line) => !line.trimStart().startsWith('*'))
      .map(bare)
      .filter(Boolean),
  );
  if (/^DB: ?\d/.test(code[0] ?? '') && parseDdm(lines)?.fields.length) return 'V';
  // The editor's internal form does not say which kind of data area it is.
  if (lines.every((line) => INTERNAL_LINE.test(line)) && lines.some((line) => INTERNAL_FIELD.test(line)))
    return 'L';
  const isCode = opensStatement(code[0] ?? '');
  const [, marked] = EDITOR_MARKS.find(([mark]) => head.some((line) => mark.test(line))) ?? [];
  if (marked && isCode) return marked;
  if (head.slice(0, 2).some((line) => SOURCE_HEADER.test(line))) return isCode ? typeOfCode(code) : 'T';
  return isCode && readsAsNatural(code) ? typeOfCode(code) : undefined;
}

/** What follows the END statement is not compiled. Examples often keep their output there. */
function untilEnd(code: string[]): string[] {
  const end = code.findIndex(isEnd);
  return end < 0 ? code : code.slice(0, end + 1);
}

/** In upper case, with single blanks, and without the texts of literals or a comment. */
function bare(line: string): string {
  return line
    .replace(/'[^']*'|"[^"]*"/g, "''")
    .replace(/\/\*.*/, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toUpperCase();
}

function opensStatement(line: string): boolean {
  const [, word = ''] = /^(?:[\w#-]+\. )?([A-Z-]+)(?![\w,:.])/.exec(line) ?? [];
  return STATEMENT_WORDS.has(word) || word === 'INCLUDE' || ASSIGNMENT.test(line);
}

const isEnd = (line: string | undefined) => line === 'END' || line === '.';

function readsAsNatural(code: string[]): boolean {
  const [first = '', last = ''] = [code[0], code.at(-1)];
  if (code.some((line) => FOREIGN_FORM.test(line))) return false;
  if (DEFINITION.test(first) && (isEnd(last) || /\bEND-[A-Z]+$/.test(last))) return true;
  if (code.filter((line) => line.endsWith(';')).length > code.length / 10) return false;
  const share =
    code.filter((line) => opensStatement(line) || /^(?:[#'(/]|\d)/.test(line)).length / code.length;
  if (code.some((line) => NATURAL_FORM.test(line))) return share >= (isEnd(last) ? 0.5 : 0.7);
  return (
    isEnd(last) && share >= 0.7 && code.some((line) => /^(?:WRITE|DISPLAY|INPUT)(?: NOTITLE)? ''/.test(line))
  );
}

/** A helproutine reads like a program or subprogram, and is taken for one. */
function typeOfCode(code: string[]): ObjectType {
  if (code.some((line) => line.startsWith('DEFINE FUNCTION '))) return '7';
  if (code.some((line) => line.startsWith('DEFINE CLASS '))) return '4';
  const dataEnd = code.some((line) => /^DEFINE DATA\b/.test(line))
    ? code.findIndex((line) => /\bEND-DEFINE\b/.test(line))
    : -1;
  const [data, body] = [code.slice(0, dataEnd + 1), code.slice(dataEnd + 1)];
  const clauses = data.flatMap(
    (line) =>
      /^(?:DEFINE DATA )?(GLOBAL|PARAMETER|LOCAL)\b( USING)?/.exec(line)?.[0].replace('DEFINE DATA ', '') ??
      [],
  );
  if (body.length === 0 && clauses.length === 1) return DATA_AREAS[clauses[0]!] ?? 'C';
  if (!/(?:^| )(?:END|\.)$/.test(body.at(-1) ?? '')) return 'C';
  if (isOnlySubroutines(body.slice(0, -1))) return 'S';
  return clauses.some((clause) => clause.startsWith('PARAMETER')) ? 'N' : 'P';
}

function isOnlySubroutines(body: string[]): boolean {
  const start = body.findIndex((line) => line.startsWith('DEFINE SUBROUTINE'));
  const isSetting = (line: string) =>
    /^(?:INCLUDE|OPTIONS|FORMAT|DEFINE)\b/.test(line) || !opensStatement(line);
  if (start < 0 || !body.slice(0, start).every(isSetting)) return false;
  let depth = 0;
  for (const line of body.slice(start)) {
    if (line.startsWith('DEFINE SUBROUTINE')) depth++;
    else if (line === 'END-SUBROUTINE' || line === 'RETURN') depth--;
    else if (depth === 0 && !line.startsWith('INCLUDE ')) return false;
  }
  return true;
}
