import { ARCHIVE_LIMIT, MAX_ARCHIVE_BYTES } from '../archives/unpacking';
import { MAX_ENTRIES } from '../bundle/bundle';
import { piecesOf, type ByteSource } from '../bytes';
import { FormatError } from '../format-error';
import { isWorkFile } from '../transfer/records';
import { TransferReader } from '../transfer/work-file';
import { InternalReader } from '../work-files/internal-format';
import { isInternalWorkFile } from '../work-files/read-entries';
import type { Draft, ImportContext } from './drafts';
import type { Progress } from './progress';
import { WorkFileDrafts } from './work-file-drafts';

const HEAD_BYTES = 512;

/** True for the Transfer format and the internal one. */
export function isAnyWorkFile(content: ByteSource): boolean {
  const head = content.subarray(0, HEAD_BYTES);
  return isInternalWorkFile(head) || isWorkFile(head);
}

/** Reads a work file to its end before anything is taken from it, so a damaged one gives nothing. */
export async function draftWorkFile(
  path: string,
  content: ByteSource,
  context: ImportContext,
  progress: Progress,
): Promise<Draft[]> {
  if (content.length > MAX_ARCHIVE_BYTES) throw new FormatError(`is larger than ${ARCHIVE_LIMIT}`);
  const drafts = new WorkFileDrafts(path, context);
  const isInternal = isInternalWorkFile(content.subarray(0, HEAD_BYTES));
  const take = isInternal ? internalReader(drafts) : transferReader(drafts, context.codePages.givenEbcdic);
  let read = 0;
  for (const piece of piecesOf(content)) {
    take(piece, (read += piece.length) === content.length);
    if (drafts.count > MAX_ENTRIES)
      throw new FormatError(`holds more than ${MAX_ENTRIES} entries: unload it in parts`);
    await progress.step();
  }
  return drafts.finish();
}

function internalReader(drafts: WorkFileDrafts) {
  const reader = new InternalReader();
  return (piece: Uint8Array, isLast: boolean) => {
    for (const packed of reader.push(piece, isLast)) drafts.addInternal(packed);
  };
}

function transferReader(drafts: WorkFileDrafts, ebcdic: string | undefined) {
  const reader = new TransferReader((note) => drafts.note(note), ebcdic);
  return (piece: Uint8Array, isLast: boolean) => {
    for (const object of reader.push(piece, isLast)) drafts.addTransferred(object);
  };
}
