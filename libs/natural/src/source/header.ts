import type { ProgrammingMode } from '../objects/types';
import { withoutLineMarks } from './line-marks';

export interface SourceHeader {
  mode?: ProgrammingMode;
  /** The server's code page, which need not be the file's. */
  codePage?: string;
  name?: string;
  user?: string;
  /** Local time of the machine that saved the source, as YYYY-MM-DDTHH:MM:SS. */
  savedAt?: string;
}

/** A host that knows no lower case gives the header back in capitals. */
export const HEADER_MARK = /[<>]Natural\sSource\sHeader/i;
const startsWithMark = (text: string | undefined, sign: '>' | '<') =>
  text?.[0] === sign && text.search(HEADER_MARK) === 0;

/** Covers `* `, `/* `, and the comment records of both internal data-area forms. */
const COMMENT_PREFIX = /^\s*(?:[*/]\*C\s+\*|\/\*|\*)\s*/i;

/** Reads the header that NaturalONE and Natural Studio put in comment lines. Any part may be absent. */
export function readSourceHeader(lines: readonly string[]): SourceHeader {
  const values = headerValues(lines);
  const mode = values.get('MODE')?.toUpperCase();
  const codePage = values.get('CP');
  const name = values.get('NATNAME')?.toUpperCase();
  const user = values.get('UID');
  const savedAt = timestamp(values.get('DATE') ?? '', values.get('TIME') ?? '000000');
  return {
    ...((mode === 'S' || mode === 'R') && { mode }),
    ...(codePage && { codePage }),
    ...(name && { name }),
    ...(user && { user }),
    ...(savedAt && { savedAt }),
  };
}

/** The `:Key value` lines of the first header, with their keys in upper case. */
export function headerValues(lines: readonly string[]): Map<string, string> {
  const values = new Map<string, string>();
  const opening = lines.findIndex((line) => HEADER_MARK.test(line) && startsWithMark(commentText(line), '>'));
  if (opening < 0) return values;
  for (let index = opening + 1; index < lines.length; index++) {
    if (lines[index]!.trim() === '') continue;
    const text = commentText(lines[index]!);
    if (text === undefined || startsWithMark(text, '<')) break;
    const [, key, value] = /^:(\w+)\s*(\S*)/.exec(text) ?? [];
    if (key && value) values.set(key.toUpperCase(), value);
  }
  return values;
}

function commentText(markedLine: string): string | undefined {
  const line = withoutLineMarks(markedLine);
  const prefix = COMMENT_PREFIX.exec(line);
  return prefix ? line.slice(prefix[0].length) : undefined;
}

function timestamp(date: string, time: string): string | undefined {
  if (!/^\d{8}$/.test(date) || !/^\d{6,7}$/.test(time)) return undefined;
  const text = (date + time).replace(/^(....)(..)(..)(..)(..)(..).?$/, '$1-$2-$3T$4:$5:$6');
  const parsed = new Date(`${text}Z`);
  return !Number.isNaN(parsed.getTime()) && parsed.toISOString().startsWith(text) ? text : undefined;
}
