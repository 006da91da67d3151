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
import { decodeText, requireEncoding } from './encodings';
import { isMostlyUtf8, sniffEncoding } from './sniff';

export const TOO_LARGE = `is larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MiB`;
const HEAD_BYTES = 4096;

/** The first lines of a source, where its header and a DDM's title are. */
export function headLines(bytes: Uint8Array, encoding: string): string[] {
  const text = decodeText(bytes.subarray(0, HEAD_BYTES), encoding);
  if (bytes.length <= HEAD_BYTES) return sourceLines(text);
  // A cut line could lack its number, and so make the source look unnumbered.
  return sourceLines(text.slice(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1));
}

/** Finds the encoding and mode of one source. Resources are not text: do not pass them. */
export function describeSource(
  bytes: Uint8Array,
  type: ObjectType,
  encoding?: string,
): { encoding: string; guessed: boolean; mode?: ProgrammingMode } {
  const codePage = encoding === undefined ? undefined : requireEncoding(encoding);
  const known = attempt(() => sniffEncoding(bytes, codePage));
  if (known instanceof FormatError) throw new FormatError(`the source ${known.message}`);
  const chosen = known ?? (isMostlyUtf8(bytes) ? 'utf-8' : new CodePageEvidence().add(bytes).guess());
  const mode = type === 'V' ? undefined : readSourceHeader(headLines(bytes, chosen)).mode;
  return { encoding: chosen, guessed: known === undefined, ...(mode && { mode }) };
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
