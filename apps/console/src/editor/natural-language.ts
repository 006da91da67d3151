import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { isCommentLine, isOpenBound, STATEMENT_WORDS } from '@stowage/natural';

const CLAUSE_WORDS = new Set(
  `AND OR NOT EQ NE GT GE LT LE THEN TO FROM THRU BY WITH WHERE INTO USING IN OF GIVING STARTING ENDING STEP FIRST EVERY ANY ALL
  INCLUDE DATA END-DEFINE VIEW INIT CONST CONSTANT DYNAMIC OPTIONAL INDEPENDENT SUBROUTINE FUNCTION RETURNS MAP WORK FILE RECORD RECORDS
  FOUND NO TOP BOTTOM ROUTINE MODULE IMMEDIATE TRANSACTION ERROR CONDITION EDITED ROUNDED LEAVING SPACE TRUE FALSE MASK KEY BREAK
  NOTITLE SORTED LOGICAL PHYSICAL DESCENDING ASCENDING ISN NUMBER REPLACE SUBSTRING WINDOW CONTROL MARK TEXT FULL NAME`.split(
    /\s+/,
  ),
);
const WORD = /^[\p{L}#&@$§£+][\p{L}\d#&@$§£_.-]*/u;

function token(stream: StringStream): string | null {
  const before = stream.string.slice(0, stream.pos);
  const isComment = stream.match('/*', false)
    ? !isOpenBound(stream.string, stream.pos)
    : stream.peek() === '*' &&
      /^(\d{4})?\s*$/.test(before) &&
      isCommentLine(stream.string.slice(stream.pos), 0, undefined);
  if (isComment) return (stream.skipToEnd(), 'comment');
  if (stream.match(/^(?:'[^']*'?|"[^"]*"?)/)) return 'string';
  if (stream.match(/^\d+(?:\.\d+)?/)) return 'number';
  if (stream.match(/^\*[A-Z][\w-]*/i)) return 'atom';
  if (!stream.match(WORD)) return (stream.next(), null);
  const word = stream.current().toUpperCase();
  return STATEMENT_WORDS.has(word) || CLAUSE_WORDS.has(word) ? 'keyword' : null;
}

export const naturalLanguage = [
  StreamLanguage.define({ name: 'natural', token, languageData: { commentTokens: { line: '/*' } } }),
  syntaxHighlighting(
    HighlightStyle.define(
      (['comment', 'string', 'number', 'atom', 'keyword'] as const).map((name) => ({
        tag: tags[name],
        class: `token-${name}`,
      })),
    ),
  ),
];
