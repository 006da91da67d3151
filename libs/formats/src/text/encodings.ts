import { isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { asBuffer } from '../bytes';
import { FormatError } from '../format-error';
import { ebcdicPage, fitsPage, fromEbcdic, toEbcdic, type EbcdicPage } from './ebcdic';

/** Patterns apply to a name in lower case without its punctuation. */
const SPELLINGS: [RegExp, string][] = [
  [/^(?:utf8(?:bom|sig)?|cp65001|(?:us)?ascii)$/, 'utf-8'],
  [/^(?:utf16|ucs2)(?:le)?$/, 'utf-16le'],
  [/^utf(16|32)(le|be)$/, 'utf-$1$2'],
  [/^(?:windows|win|cp|ms|ibm)?(125[0-8]|874)$/, 'windows-$1'],
  [/^(?:iso)?8859(\d\d?)$/, 'iso-8859-$1'],
  [/^latin([1-4])$/, 'iso-8859-$1'],
  [/^latin5$/, 'iso-8859-9'],
  [/^latin9$/, 'iso-8859-15'],
  [/^(?:ibm|cp|dos|oem)?0*(437|7\d\d|8[56]\d)$/, 'ibm$1'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^(?:shiftjis|sjis|windows31j|(?:windows|cp|ms)932)$/, 'shift_jis'],
  [/^euc(jp|kr)$/, 'euc-$1'],
  [/^(?:windows|cp|ms)949$/, 'euc-kr'],
  [/^(?:gbk|gb2312|(?:windows|cp|ms)936)$/, 'gbk'],
  [/^(?:big5|(?:windows|cp|ms)950)$/, 'big5'],
  [/^gb18030$/, 'gb18030'],
  [/^tis620$/, 'windows-874'],
  [/^(?:macintosh|macroman)$/, 'macintosh'],
];

/** The one name Stowage uses for an encoding: `cp1251` gives `windows-1251`. Undefined if unknown. */
export function canonicalEncoding(name: string): string | undefined {
  const bare = name.toLowerCase().replace(/[-_\s]/g, '');
  const ebcdic = ebcdicPage(bare === 'ebcdic' ? '037' : bare);
  if (ebcdic) return ebcdic.name.toLowerCase().replace(/0(?=\d{4})/, '');
  const spelling = SPELLINGS.find(([pattern]) => pattern.test(bare));
  const canonical = spelling && bare.replace(...spelling);
  return canonical && iconv.encodingExists(canonical) ? canonical : undefined;
}

export function requireEncoding(name: string): string {
  const canonical = canonicalEncoding(name);
  if (canonical) return canonical;
  throw new FormatError(
    `unknown encoding "${name.slice(0, 40)}": expected a name such as windows-1252, iso-8859-2, ibm866, cp037 or shift_jis`,
  );
}

/** True where even an ASCII character takes several bytes. */
export function isWideEncoding(encoding: string): boolean {
  return /^utf-(?:16|32)/.test(encoding);
}

const NEL = 0x85;
const LINE_FEED = 0x0a;

/** Both of EBCDIC's line ends become line feeds. */
function carriedBytes(bytes: Uint8Array, page: EbcdicPage): Buffer {
  return nelAsLineFeed(fromEbcdic(bytes, page));
}

export function nelAsLineFeed(bytes: Uint8Array): Buffer {
  return asBuffer(bytes.map((byte) => (byte === NEL ? LINE_FEED : byte)));
}

let last: { given: string; canonical: string; page?: EbcdicPage } = { given: 'utf-8', canonical: 'utf-8' };

/** Names repeat, so the last one is remembered. */
export function resolveEncoding(given: string): { canonical: string; page?: EbcdicPage } {
  if (given === last.given) return last;
  const canonical = requireEncoding(given);
  last = { given, canonical, page: ebcdicPage(canonical) };
  return last;
}

/**
 * Drops a byte-order mark. Bytes that the encoding lacks become U+FFFD. This is for pieces of text, such as
 * names: a file is read by `decodeText`.
 */
export function decodeCharacters(bytes: Uint8Array, encoding: string): string {
  const { canonical, page } = resolveEncoding(encoding);
  if (page) return iconv.decode(carriedBytes(bytes, page), page.carrier);
  // Text of one byte a character is quicker to make and to work on.
  if (!isWideEncoding(canonical) && isAscii(bytes)) return asBuffer(bytes).toString('latin1');
  return iconv.decode(asBuffer(bytes), canonical);
}

/** Throws where the code page lacks a character, rather than write a question mark. */
export function encodeText(text: string, encoding: string): Buffer {
  const bytes = encodedWhole(text, encoding);
  if (bytes) return bytes;
  const lost = [...text].find((character) => !encodedWhole(character, encoding));
  throw new FormatError(`holds "${lost ?? '\uFFFD'}", which ${encoding} lacks`);
}

function encodedWhole(text: string, encoding: string): Buffer | undefined {
  const page = ebcdicPage(encoding);
  if (page) {
    const carried = encodedWhole(text.replaceAll('\x85', '\n'), page.carrier);
    if (!carried || !fitsPage(carried, page)) return undefined;
    return toEbcdic(
      carried.map((code) => (code === LINE_FEED ? NEL : code)),
      page,
    );
  }
  const bytes = iconv.encode(text, encoding, { addBOM: false });
  const isWhole = !/\P{ASCII}/u.test(text) || iconv.decode(bytes, encoding, { stripBOM: false }) === text;
  return isWhole ? bytes : undefined;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\n|\r/);
}
