import { isUtf8 } from 'node:buffer';
import { ddmFields, sourceLines, type ObjectType } from '@stowage/natural';
import { asBuffer } from '../bytes';
import { decodeCharacters, splitLines } from './encodings';
import { decodeText } from './read-text';

/** Data areas and maps keep content in comments, and copycode may well hold nothing else. */
const TYPES_WITH_STATEMENTS: ObjectType[] = ['P', 'N', 'S', 'H', '3', '4', '7'];

const DATA_AREAS: ObjectType[] = ['G', 'L', 'A'];
/** A level and a name, or a record of the editor's internal form. */
const declaresData = (line: string) => /^[*/]\*D|^(?!\s*\/?\*)(?:.*\s)?\d\d?\s*[^\s\d]/.test(line);

interface StoredText {
  bytes: Uint8Array;
  encoding: string;
}

/** What a report should say about a source that is taken: that it yields nothing, or is not read whole. */
export function doubtsAbout(text: StoredText, type: ObjectType, head: string[]): string[] {
  // The head settles it for nearly every source.
  const emptiness =
    emptinessOf(type, head) && emptinessOf(type, sourceLines(decodeText(text.bytes, text.encoding)));
  return [emptiness, strayBytesOf(text)].filter((doubt) => doubt !== undefined);
}

function emptinessOf(type: ObjectType, lines: string[]): string | undefined {
  if (!lines.some((line) => line.trim())) return 'the source is empty';
  if (type === 'V') return ddmFields(lines).length > 0 ? undefined : 'no field was found in the DDM';
  if (DATA_AREAS.includes(type))
    return lines.some(declaresData) ? undefined : 'no field was found in the data area';
  const isStatement = (line: string) => !/^\s*(?:\/?\*|$)/.test(line);
  if (!TYPES_WITH_STATEMENTS.includes(type) || lines.some(isStatement)) return undefined;
  return 'the source holds only comments';
}

/** Names the first line with bytes that are no character in the encoding. */
export function strayBytesOf({ bytes, encoding }: StoredText): string | undefined {
  const isClean =
    encoding === 'utf-8'
      ? isUtf8(bytes)
      : !doubtfulBytes(encoding).some((byte) => asBuffer(bytes).includes(byte));
  if (isClean) return undefined;
  const text = decodeText(bytes, encoding);
  const at = text.indexOf('\uFFFD');
  if (at < 0) return undefined;
  return `line ${splitLines(text.slice(0, at)).length} holds a byte that is not valid ${encoding}`;
}

const doubtful = new Map<string, number[]>();

/** The bytes that are no character by themselves. Looking for them is quicker than decoding. */
function doubtfulBytes(encoding: string): number[] {
  const known = doubtful.get(encoding);
  if (known) return known;
  const all = Array.from({ length: 256 }, (_, byte) => byte);
  const found = all.filter((byte) => decodeCharacters(Uint8Array.of(byte), encoding) === '\uFFFD');
  doubtful.set(encoding, found);
  return found;
}
