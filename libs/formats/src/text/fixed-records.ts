const [MIN_LENGTH, MAX_LENGTH] = [64, 256];
const SAMPLE_LENGTH = 8192;
const MAX_INDENT = 30;
const SEQUENCED = /^.{72}[A-Z\d#@$]{4}\d{4} *$/;
const isPadded = (record: string, blanks: number) =>
  record.endsWith(' '.repeat(blanks)) || SEQUENCED.test(record);
/** Mainframe files of variable length start each record, and perhaps each block, with four bytes. */
export const DESCRIPTOR_BYTES = 4;

/**
 * The length at which a text without line ends falls into records that start at the left and end in padding.
 * Undefined if it is just one line.
 */
export function recordLength(text: string): { length: number; score: number } | undefined {
  let best: { length: number; score: number } | undefined;
  const sample = text.slice(0, SAMPLE_LENGTH);
  for (let length = MIN_LENGTH; length <= MAX_LENGTH && length < text.length; length++) {
    const records = cut(sample, length);
    const whole = records.slice(0, -1);
    const isExact = text.length % length === 0;
    if (!whole.some((record) => isPadded(record, 8))) continue;
    if (whole.filter((record) => isPadded(record, 2)).length * 2 < whole.length) continue;
    // An editor may have trimmed the last record, but one long gap alone shows no length.
    if (!isExact && whole.length < 2 && !/^(?:\d{4} ?)?END\s*$/i.test(records[1]!)) continue;
    const score = records.reduce(
      (sum, record, index) => sum + recordScore(record, index === whole.length),
      isExact ? 1 : 0,
    );
    if (score > (best?.score ?? 0)) best = { length, score };
  }
  return best;
}

/** Half the true length gives blank records, and any other gives cut words or text that drifts to the right. */
function recordScore(record: string, isLast: boolean): number {
  if (SEQUENCED.test(record)) return 4;
  const indent = record.search(/\S/);
  if (indent < 0) return -0.01;
  if (indent > MAX_INDENT) return -0.1;
  return isLast || isPadded(record, 2) ? 1 - indent / (2 * MAX_INDENT) : -1;
}

export function cut(text: string, length: number): string[] {
  return Array.from({ length: Math.ceil(text.length / length) }, (_, index) =>
    text.slice(index * length, (index + 1) * length),
  );
}

/** The records of a file that consists of nothing but records with descriptors, in blocks or not. */
export function describedRecords(bytes: Uint8Array): Uint8Array[] | undefined {
  const pieces = describedPieces(bytes);
  const blocks = pieces?.map(describedPieces);
  return blocks?.every((records) => records !== undefined) ? blocks.flat() : pieces;
}

function describedPieces(bytes: Uint8Array): Uint8Array[] | undefined {
  const pieces = [];
  for (let at = 0; at < bytes.length;) {
    if (bytes[at + 2] !== 0 || bytes[at + 3] !== 0) return undefined;
    const end = at + bytes[at]! * 256 + bytes[at + 1]!;
    if (end < at + DESCRIPTOR_BYTES || end > bytes.length) return undefined;
    pieces.push(bytes.subarray(at + DESCRIPTOR_BYTES, end));
    at = end;
  }
  return pieces.length > 0 ? pieces : undefined;
}
