import { asBuffer } from '../bytes';
import { decodeCharacters, isWideEncoding, nelAsLineFeed, resolveEncoding } from './encodings';
import { cut, describedRecords, recordLength } from './fixed-records';

const [NUL, LINE_FEED, RETURN, END_OF_FILE, BLANK, NEL] = [0, 0x0a, 0x0d, 0x1a, 0x20, 0x85];
const LINE_END = /[\r\n]/;

/**
 * The text of a file, whichever way the file marks its lines. They end in LF, CRLF or CR, and the padding at
 * the end of the file is gone. Line and sequence numbers stay: `sourceLines` takes them off.
 */
export function decodeText(bytes: Uint8Array, encoding: string): string {
  const { canonical, page } = resolveEncoding(encoding);
  const isWide = isWideEncoding(canonical);
  const records = isWide ? undefined : describedRecords(bytes);
  if (records) return records.map((record) => `${decodeCharacters(record, encoding)}\n`).join('');

  const content = isWide ? withoutOddMark(bytes) : withoutEndMarks(bytes);
  const mayEndInNel = !page && !canonical.startsWith('utf-') && !hasNelAsLetter(content, encoding);
  const characters = decodeCharacters(mayEndInNel ? withPlainLineEnds(content) : content, encoding);
  const text = withUsualLineEnds(withLineFeeds(withoutEndPadding(characters)));
  const firstEnd = text.search(LINE_END);
  const hasLines = firstEnd >= 0 && firstEnd < text.length - 2;
  return (hasLines ? undefined : recordLines(text, canonical === 'utf-8')) ?? withoutLinePadding(text);
}

/** In DOS's code pages its byte is a common letter, and stays one even in a text of a single line. */
function hasNelAsLetter(bytes: Uint8Array, encoding: string): boolean {
  return bytes.at(-1) === LINE_FEED && /\p{L}/u.test(decodeCharacters(Uint8Array.of(NEL), encoding));
}

/** Turns NEL into LF, but only where it ends the lines: in most code pages its byte is a letter or sign. */
export function withPlainLineEnds(bytes: Uint8Array): Uint8Array {
  const buffer = asBuffer(bytes);
  const firstFeed = buffer.indexOf(LINE_FEED);
  if ((firstFeed >= 0 && firstFeed < buffer.length - 2) || !buffer.includes(NEL)) return bytes;
  const text = withoutEndPadding(buffer.toString('latin1')).replace(/\r?\n$/, '');
  if (/\r(?!\x85)/.test(text)) return bytes;
  const endsLines =
    /\x85(?:\d{0,4} *(?:END(?:-DEFINE)?|FIN) *)?$/i.test(text) ||
    (text.split('\x85').length > 3 && !recordLength(text));
  return endsLines ? nelAsLineFeed(bytes) : bytes;
}

/** A stray NEL in a file with other line ends is an ellipsis that was converted as Latin-1. */
function withLineFeeds(text: string): string {
  if (!text.includes('\x85')) return text;
  const endsLines = text.split('\x85').length >= text.split(/\n|\r(?![\n\x85])/).length;
  return endsLines ? text.replaceAll('\x85', '\n') : text;
}

/**
 * A second conversion to CRLF doubles the CR. One that knows no EBCDIC line end leaves its byte, or writes
 * Unicode's line separator.
 */
function withUsualLineEnds(text: string): string {
  const firstEnd = text.search(LINE_END);
  if (firstEnd < 0 || firstEnd >= text.length - 2) return text.replace(/[\cU\u2028]/g, '\n');
  return text.includes('\r\r\n') ? text.replaceAll('\r\r\n', '\r\n') : text;
}

/** DOS adds its mark to a file in any encoding, and a copy in blocks adds zeros. */
export function withoutEndMarks(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (bytes[end - 1] === NUL || bytes[end - 1] === END_OF_FILE) end--;
  return end === bytes.length ? bytes : bytes.subarray(0, end);
}

/** In UTF-16, padding of an odd length leaves half a character. */
export function withoutOddMark(bytes: Uint8Array): Uint8Array {
  const isMarked = bytes.length % 2 === 1 && (bytes.at(-1) === END_OF_FILE || bytes.at(-1) === NUL);
  return isMarked ? bytes.subarray(0, -1) : bytes;
}

function withoutLinePadding(text: string): string {
  return text.includes('\0') ? text.replace(/(?<!\0)\0+(?=[\r\n])/g, '') : text;
}

function withoutEndPadding(text: string): string {
  let end = text.length;
  for (let at = end - 1; at >= 0; at--) {
    const code = text.charCodeAt(at);
    if (code === NUL || code === END_OF_FILE) end = at;
    else if (code !== BLANK && code !== LINE_FEED && code !== RETURN) break;
  }
  return text.slice(0, end);
}

/** In UTF-8, records count characters if they were converted, and bytes if they were written so. */
function recordLines(text: string, isUtf8: boolean): string | undefined {
  const characters = text.replace(/\r?\n$|\r$/, '').replaceAll('\0', ' ');
  const byCharacters = recordLength(characters);
  const bytes = isUtf8 && /\P{ASCII}/u.test(characters) ? Buffer.from(characters).toString('latin1') : '';
  const byBytes = recordLength(bytes);
  const records =
    byBytes && byBytes.score > (byCharacters?.score ?? 0)
      ? cut(bytes, byBytes.length).map((record) => Buffer.from(record, 'latin1').toString())
      : byCharacters && cut(characters, byCharacters.length);
  return records?.map((record) => `${record.trimEnd()}\n`).join('');
}
