import { isUtf8 } from 'node:buffer';
import { MAX_SOURCE_BYTES } from '@stowage/natural';
import { FormatError } from '../format-error';
import { TOO_LARGE } from '../text/source';
import { PADDING_UNIT, RECORD_LENGTH, RecordSplitter, TAG_LENGTH, withoutPadding } from './records';
import { transferObject, type ObjectRecords, type TransferObject } from './transfer-object';

const TAG = /^[*-][A-Z][A-Z0-9* ]{2}$/;
const DIRECTORY_TAG = /^\*D0[1-4]$/;
/** An object; and a message and an FDT, which are records of Stowage's own. */
const OPENING_TAGS = ['*C**', '*M**', '*F**'];
/** Blanks, and what pads the end of a file. In EBCDIC, the byte of DOS's end mark is read as U+0092. */
const PADDING = /^[\s\0\cZ\x92]*$/;

/** Reads a Transfer file piece by piece, and reports through `note` what it passes over. */
export class TransferReader {
  private readonly splitter: RecordSplitter;
  private readonly unknown = new Map<string, { first: number; count: number }>();
  private number = 0;
  private isOpen = false;
  private object?: Omit<ObjectRecords, 'lines'> & { source: string[]; bytes: number };

  constructor(
    private readonly note: (text: string) => void,
    codePage?: string,
  ) {
    this.splitter = new RecordSplitter(codePage, note);
  }

  /** The objects that these bytes complete. */
  push(bytes: Uint8Array, isLast = false): TransferObject[] {
    const objects = this.splitter.push(bytes, isLast).flatMap((record) => this.take(record) ?? []);
    if (!isLast) return objects;
    if (this.isOpen)
      throw new FormatError(`is cut off after record ${this.number}: the end record *E is missing`);
    for (const [tag, { first, count }] of this.unknown)
      this.note(`passed over ${count} of the unknown record "${tag}", first at record ${first}`);
    return objects;
  }

  /** Returns the object that this record brings to an end, if any. */
  private take(padded: string): TransferObject | undefined {
    this.number++;
    const record = withoutPadding(padded.startsWith('*E') ? padded.replace(/[\0\cZ\x92]/g, ' ') : padded);
    if (PADDING.test(record)) return undefined;
    const tag = record.slice(0, TAG_LENGTH).padEnd(TAG_LENGTH);
    if (record.includes('\0')) throw this.damaged('holds binary data');
    if (!TAG.test(tag)) throw this.damaged('does not start with a tag such as *S**');
    if (tag === '*H**') {
      // Files that were joined end to end are read one after the other.
      if (this.isOpen) throw this.damaged('starts a new unload, but the one before lacks its end record *E');
      this.isOpen = true;
      return undefined;
    }
    if (!this.isOpen) throw this.damaged('is not preceded by a header record *H**');

    if (tag === '*S**' || tag === '-S**') this.takeSource(padded);
    else if (this.object?.source.at(-1)?.startsWith('-'))
      throw this.damaged('should continue the source line of the record before');
    else if ([...OPENING_TAGS, '*E  ', '*E**'].includes(tag)) return this.takeBoundary(tag, record);
    else if (DIRECTORY_TAG.test(tag)) this.takeDirectory(tag, record);
    else
      this.unknown.set(tag, {
        first: this.unknown.get(tag)?.first ?? this.number,
        count: (this.unknown.get(tag)?.count ?? 0) + 1,
      });
    return undefined;
  }

  private takeSource(record: string): void {
    const object = this.currentObject();
    object.bytes += withoutPadding(record).length - TAG_LENGTH + 1;
    // One that is over the limit is rejected, so its text is not kept.
    if (object.bytes > MAX_SOURCE_BYTES) object.source = [];
    object.source.push(record);
  }

  private takeBoundary(tag: string, record: string): TransferObject | undefined {
    const finished = this.object;
    this.isOpen = OPENING_TAGS.includes(tag);
    if (tag === '*C**' && record.length <= 76) throw this.damaged('ends before the type of its object');
    this.object = this.isOpen ? { catalog: record, directory: new Map(), source: [], bytes: 0 } : undefined;
    if (!finished) return undefined;

    const { isWide, ebcdic } = this.splitter;
    const charset = isWide || (!ebcdic && wasConvertedToUtf8(finished.source)) ? 'utf8' : 'latin1';
    const records =
      charset === 'utf8'
        ? finished.source.map((each) => Buffer.from(each, 'latin1').toString())
        : finished.source;
    const object = transferObject({ ...finished, lines: joined(records) }, charset, ebcdic?.carrier);
    return finished.bytes > MAX_SOURCE_BYTES
      ? { library: object.library, name: object.name, problem: TOO_LARGE }
      : object;
  }

  private takeDirectory(tag: string, record: string): void {
    const { directory } = this.currentObject();
    if (directory.has(tag)) throw this.damaged(`repeats ${tag}: the *C** record before it is missing`);
    directory.set(tag, record);
  }

  private currentObject(): NonNullable<TransferReader['object']> {
    if (!this.object) throw this.damaged('belongs to no object: the *C** record before it is missing');
    return this.object;
  }

  private damaged(fault: string): FormatError {
    return new FormatError(`record ${this.number} ${fault}`);
  }
}

/** After a conversion the columns count characters, and the padding no longer fits the bytes. */
function wasConvertedToUtf8(records: string[]): boolean {
  const misfits = (record: string) =>
    (record.length % PADDING_UNIT !== 0 || record.length > RECORD_LENGTH) && /[\x80-\xFF]/.test(record);
  return records.some(misfits) && isUtf8(Buffer.from(records.join('\n'), 'latin1'));
}

function joined(records: string[]): string[] {
  const lines: string[] = [];
  let continued = '';
  for (const record of records) {
    const payload = withoutPadding(record.slice(TAG_LENGTH));
    // A cut can fall among blanks, which the record has lost.
    if (record.startsWith('-')) continued += payload.padEnd(RECORD_LENGTH - TAG_LENGTH);
    else {
      lines.push(withoutPadding(continued + payload));
      continued = '';
    }
  }
  return lines;
}
