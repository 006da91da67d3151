import iconv from 'iconv-lite';
import { asBuffer, startsWith } from '../bytes';
import { FormatError } from '../format-error';
import { decodeCharacters, isWideEncoding } from '../text/encodings';
import { cut, DESCRIPTOR_BYTES } from '../text/fixed-records';
import { markedEncoding } from '../text/sniff';
import { DEFAULT_EBCDIC, ebcdicPage, fromEbcdic, type EbcdicPage } from '../text/ebcdic';

export const RECORD_LENGTH = 96;
export const TAG_LENGTH = 4;
export const PADDING_UNIT = 12;
const MAX_RECORD_BYTES = 4096;
/** Enough for the header and the directory records of the first object. */
const HEAD_BYTES = 8192;
const OPENING = /^\s*(?:\*H\*\*.NAT|\*C\*\* {32}\S)/;
const EBCDIC_OPENING = '\x5C\xC8\x5C\x5C';
const EBCDIC_OPENING_OFFSETS = [0, DESCRIPTOR_BYTES, 2 * DESCRIPTOR_BYTES];
const LINE_END = /\r\n?|\n/;
const NEL_LINE_END = /\r[\n\x85]?|[\n\x85]/;

export function isWorkFile(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 512);
  const marked = markedEncoding(head);
  return (
    ebcdicOffset(head) !== undefined ||
    OPENING.test(marked ? decodeCharacters(head, marked) : asBuffer(head).toString('latin1'))
  );
}

/** A conversion from EBCDIC can leave NEL as the line end, in Latin-1 or in UTF-8. The header shows it. */
function lineEndOf(head: string): RegExp {
  const nel = /^\*H\*\*[ -~]*\r?(\xC2?\x85)/.exec(head)?.[1];
  if (!nel) return LINE_END;
  return nel.length === 1 ? NEL_LINE_END : /\r?\xC2\x85|\r\n?|\n/;
}

const ebcdicOffset = (head: Uint8Array) =>
  EBCDIC_OPENING_OFFSETS.find((offset) => startsWith(head.subarray(offset), EBCDIC_OPENING));

/** Leaves other white space alone: in `latin1` it can be a letter of another code page. */
export function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** Cuts a Transfer file into records, however it is framed. A record holds a character for each byte. */
export class RecordSplitter {
  ebcdic?: EbcdicPage;
  /** The file is UTF-16 or UTF-32, and its records are in UTF-8. */
  isWide = false;
  private decoder?: ReturnType<typeof iconv.getDecoder>;
  private cut?: (isLast: boolean) => string[];
  private pending = Buffer.alloc(0);
  private count = 0;
  private lineEnd = LINE_END;

  constructor(
    private readonly codePage: string | undefined,
    private readonly note: (text: string) => void,
  ) {}

  push(bytes: Uint8Array, isLast = false): string[] {
    this.pending = Buffer.concat([
      this.pending,
      this.decoder ? Buffer.from(this.decoder.write(asBuffer(bytes))) : bytes,
    ]);
    if (!this.cut && !isLast && this.pending.length < HEAD_BYTES) return [];
    this.cut ??= this.recognise();
    const records = this.cut(isLast);
    this.count += records.length;
    return records;
  }

  private recognise(): (isLast: boolean) => string[] {
    const marked = markedEncoding(this.pending);
    const offset = ebcdicOffset(this.pending);
    if (offset !== undefined)
      this.ebcdic = this.pageOf(
        fromEbcdic(this.pending.subarray(0, HEAD_BYTES), DEFAULT_EBCDIC).toString('latin1'),
      );
    else if (marked && isWideEncoding(marked)) {
      [this.isWide, this.decoder] = [true, iconv.getDecoder(marked)];
      this.pending = Buffer.from(this.decoder.write(this.pending));
    } else if (marked) this.pending = this.pending.subarray(3);
    if (offset) return (isLast) => this.cutByDescriptors(isLast, offset > DESCRIPTOR_BYTES);

    this.lineEnd = this.ebcdic ? NEL_LINE_END : lineEndOf(this.pending.toString('latin1', 0, HEAD_BYTES));
    const [firstLine = ''] = this.text(this.pending.subarray(0, HEAD_BYTES)).split(this.lineEnd);
    const length = /^(\*H\*\*.{56,}?)\*(?:[CMF]\*\*|E(?:\*\*| {2}|$))/.exec(firstLine)?.[1]?.length;
    return length ? (isLast) => this.cutByLength(length, isLast) : (isLast) => this.cutAtLineEnds(isLast);
  }

  private pageOf(head: string): EbcdicPage {
    const given = ebcdicPage(this.codePage);
    if (this.codePage && !given)
      throw new FormatError(
        `is in EBCDIC, not in ${this.codePage}: expected a page such as 037, 273, 500, 1047 or 1141`,
      );
    const page = given ?? ebcdicPage(/\*D04.{17}([\w-]+)/.exec(head)?.[1]);
    if (!page)
      this.note('is in EBCDIC and names no code page, so it was read as 037. LOAD-CODE-PAGE names another');
    return page ?? DEFAULT_EBCDIC;
  }

  private text(bytes: Buffer): string {
    return (this.ebcdic ? fromEbcdic(bytes, this.ebcdic) : bytes).toString('latin1');
  }

  private cutAtLineEnds(isLast: boolean): string[] {
    const text = this.text(this.pending);
    // A carriage return may be the first half of a line end.
    const held = !isLast && text.endsWith('\r') ? 1 : 0;
    const records = text.slice(0, text.length - held).split(this.lineEnd);
    const overlong = records.findIndex(
      (record) => record.length > MAX_RECORD_BYTES && /[^\0\cZ]/.test(record.slice(MAX_RECORD_BYTES)),
    );
    if (overlong >= 0) throw new FormatError(`record ${this.count + overlong + 1} has no line end`);
    const rest = isLast && records.at(-1) ? '' : records.pop()!;
    // Only padding gets this long, and it need not pile up.
    this.pending = this.pending.subarray(text.length - rest.length - held).subarray(0, MAX_RECORD_BYTES + 1);
    return records;
  }

  private cutByLength(length: number, isLast: boolean): string[] {
    const whole = isLast ? this.pending.length : this.pending.length - (this.pending.length % length);
    const text = this.text(this.pending.subarray(0, whole));
    this.pending = this.pending.subarray(whole);
    return cut(text, length).map((record) => record.replace(/[\r\n]+$/, ''));
  }

  private blockRest = 0;

  private cutByDescriptors(isLast: boolean, hasBlocks: boolean): string[] {
    const records: string[] = [];
    let at = 0;
    while (at + DESCRIPTOR_BYTES <= this.pending.length) {
      const length = this.pending.readUInt16BE(at);
      if (length < DESCRIPTOR_BYTES)
        throw new FormatError(`record ${this.count + records.length + 1} has a damaged length`);
      if (hasBlocks && this.blockRest <= 0) {
        [this.blockRest, at] = [length - DESCRIPTOR_BYTES, at + DESCRIPTOR_BYTES];
        continue;
      }
      if (at + length > this.pending.length) break;
      records.push(this.text(this.pending.subarray(at + DESCRIPTOR_BYTES, at + length)));
      [this.blockRest, at] = [this.blockRest - length, at + length];
    }
    this.pending = this.pending.subarray(at);
    if (isLast && this.pending.length > 0)
      throw new FormatError(`is cut off in record ${this.count + records.length + 1}`);
    return records;
  }
}
