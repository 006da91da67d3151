import { isAscii, isUtf8 } from 'node:buffer';
import { readSourceHeader, sourceLines } from '@stowage/natural';
import { asBuffer, startsWith } from '../bytes';
import { FormatError } from '../format-error';
import { DEFAULT_EBCDIC, ebcdicPage, fromEbcdic } from './ebcdic';
import { canonicalEncoding, isWideEncoding } from './encodings';
import { describedRecords } from './fixed-records';
import { decodeText, withoutEndMarks, withoutOddMark, withPlainLineEnds } from './read-text';

/** UTF-32 comes first, as its little-endian mark begins like that of UTF-16. */
const BYTE_ORDER_MARKS = [
  ['\xFF\xFE\0\0', 'utf-32le'],
  ['\0\0\xFE\xFF', 'utf-32be'],
  ['\xFF\xFE', 'utf-16le'],
  ['\xFE\xFF', 'utf-16be'],
  ['\xEF\xBB\xBF', 'utf-8'],
] as const;
const SAMPLE_BYTES = 1024;
const UNUSUAL_CONTROLS = /[^\t\n\f\r\cU -\uFFFF]/g;
const USUAL_EBCDIC = 'ibm037';

export interface TextEncoding {
  encoding: string;
  guessed: boolean;
}

/**
 * The encoding that the bytes themselves show, or else `codePage`. Undefined means that the text is
 * in a legacy code page yet to be guessed. Refuses what is not text.
 */
export function detectEncoding(bytes: Uint8Array, codePage?: string): TextEncoding | undefined {
  const marked = markedEncoding(bytes);
  const content = marked ? bytes : withoutFraming(bytes);
  const isUnicode = marked !== undefined || isUtf8(content);
  const ebcdic = !isUnicode && isEbcdic(content) ? ebcdicOf(bytes, codePage) : undefined;
  if (isBinary(bytes, marked ?? ebcdic?.encoding)) throw new FormatError('holds binary data, not text');
  if (ebcdic) return ebcdic;
  if (isUnicode) return { encoding: marked ?? 'utf-8', guessed: false };
  if (isAscii(withPlainLineEnds(content))) return { encoding: 'iso-8859-1', guessed: false };
  if (codePage?.startsWith('utf-')) {
    throw new FormatError(`is not valid ${codePage}: give its code page, or none to have it detected`);
  }
  if (codePage && !ebcdicPage(codePage)) return { encoding: codePage, guessed: false };
  return isMostlyUtf8(content) ? { encoding: 'utf-8', guessed: true } : undefined;
}

function withoutFraming(bytes: Uint8Array): Uint8Array {
  const records = describedRecords(bytes);
  return records ? Buffer.concat(records) : withoutEndMarks(bytes);
}

/** The EBCDIC pages agree on letters and digits, so only the caller or the source header can tell them apart. */
function ebcdicOf(bytes: Uint8Array, codePage: string | undefined): TextEncoding {
  const named = ebcdicPage(codePage)
    ? codePage
    : readSourceHeader(sourceLines(decodeText(bytes, USUAL_EBCDIC))).codePage;
  return ebcdicPage(named)
    ? { encoding: canonicalEncoding(named!)!, guessed: false }
    : { encoding: USUAL_EBCDIC, guessed: true };
}

/** The encoding named by a byte-order mark, or shown by the zero bytes of UTF-16. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark))?.[1] ?? unmarkedUtf16(bytes);
}

function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = withoutEndMarks(bytes).subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0) || describedRecords(bytes)) return undefined;
  const zeros = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 10) return undefined;
  if (odd > even * 10) return 'utf-16le';
  return even > odd * 10 ? 'utf-16be' : undefined;
}

function isBinary(bytes: Uint8Array, encoding: string | undefined): boolean {
  const buffer = asBuffer(bytes);
  if (encoding && isWideEncoding(encoding) && withoutOddMark(bytes).length % 2 === 1) return true;
  const isPlain = !encoding && !buffer.includes(0) && buffer.at(-1) !== 0x1a;
  if (isPlain) return isFullOfControls(buffer.toString('latin1', 0, SAMPLE_BYTES));
  // In Windows' code page, a NEL that ends no line stays a character, as it does in most.
  const text = decodeText(bytes, encoding ?? 'windows-1252');
  // Nothing but zeros is what a crash leaves of a file.
  const isZeroed = bytes.length > 0 && bytes.every((byte) => byte === 0);
  return isZeroed || text.includes('\0') || isFullOfControls(text.slice(0, SAMPLE_BYTES));
}

/** Real sources hold the odd printer escape or end-of-file mark. */
function isFullOfControls(sample: string): boolean {
  const controls = sample.match(UNUSUAL_CONTROLS)?.length ?? 0;
  return controls > 2 && controls > sample.length / 14;
}

/** It has no blank or line feed of ASCII, but those of EBCDIC, and reads as mostly letters and digits there. */
function isEbcdic(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (sample.includes(0x20) || sample.subarray(0, -1).includes(0x0a)) return false;
  const text = fromEbcdic(sample, DEFAULT_EBCDIC).toString('latin1').replaceAll('\0', ' ');
  const share = (pattern: RegExp) => (text.match(pattern)?.length ?? 0) / text.length;
  if (text === 'END' || share(/ /g) > 0.05) return true;
  return /[ \n\x85]/.test(text) && share(/[\w \r\n\x85'*#()-]/g) > 0.8;
}

/** UTF-8 with a stray byte or two. Text in a legacy code page hardly ever forms a valid sequence. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  let first = 0;
  while (bytes[first]! < 0x80) first++;
  const sample = asBuffer(bytes).toString('utf8', first, first + SAMPLE_BYTES);
  let lead = 0;
  for (let at = 0; at < sample.length; at++) {
    const code = sample.charCodeAt(at);
    if (code >= 0x80) lead += code === 0xfffd ? -2 : 1;
  }
  return lead > 0;
}
