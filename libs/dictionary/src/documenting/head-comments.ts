const COMMENT = /^\s*(?:[*/]\*C\s+(?:0\s+)?\*?|\/\*|\*)/;
const HEADER =
  /Natural Source Header|^:\w+|^MAP\d: PROTOTYPE|^INPUT USING MAP|^FORMAT PS=|^(Source )?Code generated|^GENERATE/i;
const MAX_LINES = 200;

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
    if (!COMMENT.test(line) || /^\*\*D/.test(line)) break;
    const text = line
      .replace(COMMENT, '')
      .replace(/\p{Cc}/gu, ' ')
      .replace(/^[\s*/=#|-]+|[\s*/=#|-]+$/g, '')
      .replace(/\s+/g, ' ');
    if (/[\p{L}\d]/u.test(text) && !HEADER.test(text)) comments.push(text);
  }
  return comments;
}
