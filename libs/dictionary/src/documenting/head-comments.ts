import { STATEMENT_WORDS } from '@stowage/natural';

const COMMENT = /^\s*(?:[*/]\*C\s+(?:0+\s*)?\*?|\/\*|\*)/;
const BY_EDITOR =
  /Natural Source Header|NATURAL SOURCE HEADER|^:\w+|^MAP\d:|^SAG |^New [\w ]+ [\w#&-]+\.$|^TODO Enter your/;
const BY_MAP_EDITOR = /^\* MAP\d: PROTOTYPE/;
const CODE_WORDS = new Set([...STATEMENT_WORDS, 'LOCAL', 'GLOBAL', 'PARAMETER']);
const MAX_LINES = 200;

/** A statement that was commented out: it starts like one, and is in capitals but for its literals. */
const isCode = (text: string) =>
  CODE_WORDS.has(text.split(' ')[0]!) && !/\p{Ll}|^\S+ ?:/u.test(text.replace(/'.*/, ''));

/** The comments before a source's first statement, without their frames and without what editors put there. */
export function headComments(lines: readonly string[]): string[] {
  const comments: string[] = [];
  for (const line of lines.slice(0, MAX_LINES)) {
    // Data areas in the form of NaturalONE keep their head inside DEFINE DATA.
    if (
      !line.trim() ||
      (comments.length === 0 && /^\s*DEFINE\s+DATA(\s+(LOCAL|GLOBAL|PARAMETER))?\s*$/i.test(line))
    )
      continue;
    const text = line
      .replace(COMMENT, '')
      .replace(/\p{Cc}/gu, ' ')
      .replace(/^[\s*/=#|-]+|[\s*/=#|-]+$/g, '')
      .replace(/\s+/g, ' ');
    if (!COMMENT.test(line) || line.startsWith('**D') || BY_MAP_EDITOR.test(line) || isCode(text)) break;
    if (/[\p{L}\d]/u.test(text) && !BY_EDITOR.test(text)) comments.push(text);
  }
  return comments;
}
