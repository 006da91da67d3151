import { versionDigits, type EntryOf, type SavedForm, type TextOptions } from '@stowage/contracts';
import { FormatError } from '../format-error';
import { ebcdicPage, fitsPage, toEbcdic, type EbcdicPage } from '../text/ebcdic';
import { encodeText, isWideEncoding, requireEncoding, splitLines } from '../text/encodings';
import { decodeText } from '../text/read-text';
import type { Packed, WorkFileWriter } from '../work-files/packed';
import { ddmPayloads } from './ddm-payloads';
import { PADDING_UNIT, RECORD_LENGTH, TAG_LENGTH, withoutPadding } from './records';
import { converted, travellingLines, type RuleCode } from './text-options';
import { TRANSFER_TYPES } from './transfer-object';

const PAYLOAD_LENGTH = RECORD_LENGTH - TAG_LENGTH;
/** The release whose files show this layout. */
const LAYOUT_VERSION = '6307';
const LETTERS = new Map(Object.entries(TRANSFER_TYPES).map(([letter, type]) => [type, letter]));

const column = (text: string | undefined, width: number) =>
  (text ?? '')
    .replace(/[^ -~]/g, '?')
    .slice(0, width)
    .padEnd(width);
const digits = (number: number, width: number) => String(number).padStart(width, '0');
const timestampOf = (at: string) => new Date(at).toISOString().replace(/\D/g, '').slice(0, 15);

/** Writes the Transfer format. Each method returns the next bytes of the file. */
export class TransferWriter implements WorkFileWriter {
  private readonly ebcdic?: EbcdicPage;
  private readonly codePage?: string;

  constructor(
    private readonly options: TextOptions,
    private readonly ruleCode?: RuleCode,
  ) {
    this.ebcdic = ebcdicPage(options.codePage);
    this.codePage = this.ebcdic?.carrier ?? (options.codePage && requireEncoding(options.codePage));
    if (this.codePage && isWideEncoding(this.codePage))
      throw new FormatError(`cannot be written in ${this.codePage}`);
  }

  start(at: string): Buffer {
    return this.bytesOf([
      `*H**${this.ebcdic ? 'E' : 'A'}NAT${LAYOUT_VERSION}${timestampOf(at)}${column('STOWAGE', 33)}4CANG     03.7`,
    ]);
  }

  add({ entry, contents }: Packed): Buffer {
    if (entry.kind === 'message') return this.bytesOf(this.messageRecords(entry));
    if (entry.kind !== 'object' || !entry.saved || !(entry.type === 'fdt' || LETTERS.has(entry.type))) {
      throw new FormatError('cannot travel in the Transfer format');
    }
    return this.bytesOf(this.objectRecords(entry, entry.saved, contents.get(entry.saved.hash)!));
  }

  flush(): Buffer {
    return Buffer.alloc(0);
  }

  end(): { trailer: Buffer; state: string } {
    return { trailer: this.bytesOf(['*E']), state: '' };
  }

  private objectRecords(
    { library, name, type }: EntryOf<'object'>,
    saved: SavedForm,
    bytes: Uint8Array,
  ): string[] {
    if (type === 'V' && !saved.ddm) throw new FormatError('is a DDM without a title line');
    const encoding = this.codePage ?? travellingEncoding(saved.encoding!);
    const travelling = travellingLines(decodeText(bytes, saved.encoding!), type, this.options, this.ruleCode);
    const lines = this.encoded(type === 'V' ? ddmPayloads(travelling) : travelling, encoding);
    const [letter, place, time] = [
      LETTERS.get(type),
      column(library, 8) + this.checkedName(name).padEnd(32),
      timestampOf(saved.at),
    ];
    const size = lines.reduce((sum, line) => sum + line.length + 2, 0);
    const file = saved.ddm ? digits(saved.ddm.dbid, 5) + digits(saved.ddm.fnr, 5) : '';
    return [
      letter ? `*C**${column('', 32)}${place}${letter} S   NN` : `*F**${column('', 32)}${place}`,
      `*D01NAT${column(versionDigits(saved.naturalVersion), 4)}${letter ?? ' '} ${place}${column(saved.user, 8).repeat(2)}${column(saved.terminal, 8)}${saved.mode ?? ''}`,
      `*D02${column('', 12)}${time}${time}${digits(size, 10)}`,
      '*D03STOWAGE',
      `*D04${column(file, 17)}${this.ebcdic?.name ?? encoding}`,
      ...lines.flatMap(sourceRecords),
    ];
  }

  /** A national character takes one column: it is written as in Latin-1, or where the EBCDIC page has it. */
  private checkedName(name: string): string {
    const [written] = this.encoded([name], this.ebcdic?.carrier ?? 'iso-8859-1');
    if (written !== name) throw new FormatError(`has a name that cannot be written in ${this.ebcdic?.name}`);
    return name;
  }

  private messageRecords({ library, number, language, short, long }: EntryOf<'message'>): string[] {
    const encoding = this.codePage ?? 'utf-8';
    const lines = [...(short ? [short] : []), ...(long ? splitLines(long) : [])].map((line) =>
      converted(line, this.options),
    );
    return [
      `*M**${column('', 32)}${column(library, 8)}${digits(number, 4)}${digits(language, 2)}${short ? 'S' : ' '}`,
      `*D04${column('', 17)}${this.ebcdic?.name ?? encoding}`,
      ...this.encoded(lines, encoding).flatMap(sourceRecords),
    ];
  }

  /** With a character for each byte, as records count their columns. */
  private encoded(lines: string[], encoding: string): string[] {
    if (lines.length === 0) return [];
    const bytes = encodeText(lines.join('\n'), encoding);
    if (bytes.includes(0)) throw new FormatError('holds binary data');
    if (this.ebcdic && !fitsPage(bytes, this.ebcdic))
      throw new FormatError(`holds a character that ${this.ebcdic.name} lacks`);
    return bytes.toString('latin1').split('\n').map(withoutPadding);
  }

  private bytesOf(records: string[]): Buffer {
    const { fixedLength } = this.options;
    const lineEnd = !this.ebcdic ? '\r\n' : fixedLength ? '' : '\x85';
    const padded = records
      .map(withoutPadding)
      .map(
        (record) =>
          record.padEnd(
            fixedLength ? RECORD_LENGTH : Math.ceil(record.length / PADDING_UNIT) * PADDING_UNIT,
          ) + lineEnd,
      );
    const bytes = Buffer.from(padded.join(''), 'latin1');
    return this.ebcdic ? toEbcdic(bytes, this.ebcdic) : bytes;
  }
}

/** The records around a source are ASCII, so its own encoding must fit in with that. */
function travellingEncoding(stored: string): string {
  return isWideEncoding(stored) ? 'utf-8' : (ebcdicPage(stored)?.carrier ?? stored);
}

function sourceRecords(line: string): string[] {
  const pieces = Math.max(1, Math.ceil(line.length / PAYLOAD_LENGTH));
  return Array.from(
    { length: pieces },
    (_, index) =>
      `${index < pieces - 1 ? '-' : '*'}S**${line.slice(index * PAYLOAD_LENGTH, (index + 1) * PAYLOAD_LENGTH)}`,
  );
}
