import { startsWith } from '../bytes';
import { attempt, FormatError } from '../format-error';
import { CodePageEvidence } from '../text/code-page-evidence';
import { decodeCharacters, requireEncoding, splitLines } from '../text/encodings';
import { detectEncoding } from '../text/sniff';
import { sourceIdentity } from '../text/source';
import { ebcdicPage } from '../text/ebcdic';
import { isWorkFile } from '../transfer/records';
import type { TransferObject } from '../transfer/transfer-object';
import { TransferReader } from '../transfer/work-file';
import { INTERNAL_FAMILY } from './family';
import { InternalReader } from './internal-format';
import { sha256, type Packed, type Unusable, type WorkFileHead } from './packed';

const HEAD_BYTES = 512;

export interface Reading {
  codePage?: string;
  /** For entries that name none. */
  stamp: { user: string; at: string };
  onHead: (head: WorkFileHead) => void;
  note: (text: string) => void;
}

/** The entries of a work file of either format. Damage throws a FormatError, at the latest after the last. */
export async function* readEntries(
  pieces: AsyncIterable<Uint8Array>,
  reading: Reading,
): AsyncGenerator<Packed | Unusable> {
  let read: ReturnType<typeof readerFor> | undefined;
  let head = Buffer.alloc(0);
  for await (const piece of pieces) {
    if (read) yield* read(piece, false);
    else if ((head = Buffer.concat([head, piece])).length >= HEAD_BYTES)
      yield* (read = readerFor(head, reading))(head, false);
  }
  yield* read ? read(Buffer.alloc(0), true) : readerFor(head, reading)(head, true);
}

export const isInternalWorkFile = (head: Uint8Array) => startsWith(head, INTERNAL_FAMILY);

function readerFor(
  head: Buffer,
  reading: Reading,
): (bytes: Uint8Array, isLast: boolean) => Iterable<Packed | Unusable> {
  if (isInternalWorkFile(head)) return internalEntries(reading);
  if (isWorkFile(head)) return transferEntries(reading);
  const isBinary = head.subarray(0, HEAD_BYTES).includes(0);
  throw new FormatError(
    isBinary
      ? "is binary: record 1 is not Stowage's. If it is in Natural's internal format, unload it again with the option TRANSFER"
      : 'is no work file: record 1 is not a header *H**',
  );
}

function internalEntries({ onHead }: Reading) {
  const reader = new InternalReader();
  let isAnnounced = false;
  const announce = () => {
    if (reader.head && !isAnnounced) onHead(reader.head);
    isAnnounced = Boolean(reader.head);
  };
  return function* (bytes: Uint8Array, isLast: boolean) {
    for (const packed of reader.push(bytes, isLast)) {
      announce();
      yield packed;
    }
    announce();
  };
}

function transferEntries({ codePage, stamp, onHead, note }: Reading) {
  onHead({ format: 'transfer' });
  const reader = new TransferReader(note, codePage);
  const given = codePage && !ebcdicPage(codePage) ? requireEncoding(codePage) : undefined;
  const evidence = new CodePageEvidence();
  const guesses = new Set<string>();

  function encodingOf(bytes: Uint8Array, declared?: string): string {
    const found = detectEncoding(bytes, given ?? declared);
    const encoding = found?.encoding ?? evidence.add(bytes).guess();
    if (found?.guessed !== false && guesses.size < guesses.add(encoding).size)
      note(
        `names no code page that fits some texts, which were read as ${encoding}. LOAD-CODE-PAGE names another`,
      );
    return encoding;
  }

  function entryOf(object: TransferObject): Packed | Unusable {
    if ('problem' in object) return object;
    const { library, name, bytes, directory, message } = object;
    const encoding = object.isConverted
      ? object.codePage!
      : attempt(() => encodingOf(bytes, object.codePage));
    if (encoding instanceof FormatError) return { library, name, problem: encoding.message };
    for (const warning of object.warnings) note(`${library}/${name}: ${warning}`);
    if (message) {
      const lines = splitLines(decodeCharacters(bytes, encoding)).slice(0, -1);
      const short = message.hasShort ? lines.shift() : undefined;
      return {
        entry: {
          kind: 'message',
          library,
          number: message.number,
          language: message.language,
          short,
          long: lines.join('\n') || undefined,
        },
        contents: new Map(),
      };
    }
    const { savedAt: at = stamp.at, user = stamp.user, ...rest } = directory;
    const saved = {
      hash: sha256(bytes),
      size: bytes.length,
      encoding,
      ...rest,
      ...sourceIdentity(bytes, object.type, encoding),
      user,
      at,
    };
    return {
      entry: { kind: 'object', library, name, type: object.type, saved, cataloged: null },
      contents: new Map([[saved.hash, bytes]]),
    };
  }

  return (bytes: Uint8Array, isLast: boolean) => reader.push(bytes, isLast).map(entryOf);
}
