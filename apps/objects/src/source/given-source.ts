import { Problem, type InputOf, type SourceFile } from '@stowage/contracts';
import { hashOf } from '@stowage/event-store';
import {
  attempt,
  canonicalEncoding,
  describeSource,
  encodeText,
  FormatError,
  sourceIdentity,
} from '@stowage/formats';
import { MAX_SOURCE_BYTES } from '@stowage/natural';

type SaveBody = InputOf<'putObject'>['body'];

const invalid = (detail: string) => new Problem('invalid-request', detail);

/** The bytes that a save request carries, and what can be told about them. */
export function givenSource(body: SaveBody): { bytes: Buffer; source: SourceFile; warnings: string[] } {
  const { encoding, type } = body;
  if (encoding && type === '9') throw invalid('body.encoding: a resource is stored as bytes and has none');
  if (encoding && !canonicalEncoding(encoding)) throw invalid(`body.encoding: "${encoding}" is not known`);
  const bytes = bytesOf(body);
  if (bytes.length > MAX_SOURCE_BYTES) {
    throw new Problem('too-large', `The source has ${bytes.length} bytes; the limit is ${MAX_SOURCE_BYTES}`);
  }
  const { guessed, ...described } = describe(bytes, body);
  const guess = `The source is not valid Unicode, and was taken for ${described.encoding}. Its bytes are kept; if the guess is wrong, save it again with its code page.`;
  return {
    bytes,
    source: { hash: hashOf(bytes), size: bytes.length, ...described },
    warnings: guessed ? [guess] : [],
  };
}

function bytesOf({ text, base64, encoding }: SaveBody): Buffer {
  if (text !== undefined && base64 === undefined) {
    const encoded = encoding
      ? attempt(() => encodeText(text, canonicalEncoding(encoding)!))
      : Buffer.from(text);
    if (encoded instanceof FormatError) throw invalid(`The source ${encoded.message}`);
    return encoded;
  }
  if (base64 === undefined || text !== undefined) throw invalid('body: give either "text" or "base64"');
  // Node would skip what is not base64 and store the rest.
  const bytes = Buffer.from(base64, 'base64');
  if (bytes.toString('base64') !== base64.replace(/\s/g, '')) throw invalid('body.base64: is not base64');
  return bytes;
}

function describe(
  bytes: Buffer,
  { type, encoding }: SaveBody,
): Omit<SourceFile, 'hash' | 'size'> & { guessed?: boolean } {
  if (type === '9') return { encoding: null };
  try {
    const described = describeSource(bytes, type, encoding);
    return { ...described, ...sourceIdentity(bytes, type, described.encoding) };
  } catch (error) {
    throw error instanceof FormatError ? invalid(error.message) : error;
  }
}
