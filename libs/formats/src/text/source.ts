import {
  comparableLines,
  comparableText,
  identityOf,
  MAX_SOURCE_BYTES,
  readSourceHeader,
  sourceLines,
  TYPES_WITH_IDENTITY,
  type ObjectType,
  type ProgrammingMode,
  type SourceIdentity,
} from '@stowage/natural';
import { attempt, FormatError } from '../format-error';
import { CodePageEvidence } from './code-page-evidence';
import { decodeCharacters, requireEncoding } from './encodings';
import { decodeText } from './read-text';
import { detectEncoding } from './sniff';

export const TOO_LARGE = `is larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MiB`;
const HEAD_BYTES = 4096;

/** The first lines of a source, where its header and a DDM's title are. */
export function headLines(bytes: Uint8Array, encoding: string): string[] {
  if (bytes.length <= HEAD_BYTES) return sourceLines(decodeText(bytes, encoding));
  const head = decodeCharacters(bytes.subarray(0, HEAD_BYTES), encoding);
  // A cut line could lack its number, and so make the source look unnumbered.
  const end = Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1;
  if (end > 0 && !/\0|\r\r\n/.test(head)) return sourceLines(head.slice(0, end));
  return sourceLines(decodeText(bytes, encoding));
}

/** Finds the encoding and mode of one source. Resources are not text: do not pass them. */
export function describeSource(
  bytes: Uint8Array,
  type: ObjectType,
  encoding?: string,
): { encoding: string; guessed: boolean; mode?: ProgrammingMode } {
  const codePage = encoding === undefined ? undefined : requireEncoding(encoding);
  const found = attempt(() => detectEncoding(bytes, codePage));
  if (found instanceof FormatError) throw new FormatError(`the source ${found.message}`);
  const chosen = found ?? { encoding: new CodePageEvidence().add(bytes).guess(), guessed: true };
  const mode = type === 'V' ? undefined : readSourceHeader(headLines(bytes, chosen.encoding)).mode;
  return { ...chosen, ...(mode && { mode }) };
}

export function sourceIdentity(bytes: Uint8Array, type: ObjectType, encoding: string | null): SourceIdentity {
  return encoding && TYPES_WITH_IDENTITY.includes(type) ? identityOf(type, decodeText(bytes, encoding)) : {};
}

/**
 * Equal for two sources that differ only in line ends, line numbers, sequence numbers, padding, header or
 * encoding. Give the type where it is known: in a text object, numbers that start the lines can be content.
 */
export function essentialText(bytes: Uint8Array, encoding: string, type?: ObjectType): string {
  return (type === 'T' ? comparableText : comparableLines)(decodeText(bytes, encoding)).join('\n');
}
