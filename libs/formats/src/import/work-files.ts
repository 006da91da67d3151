import { FormatError } from '../format-error';
import { doubtsAbout } from '../text/doubts';
import { headLines } from '../text/source';
import type { TransferObject } from '../transfer/transfer-object';
import { TransferReader } from '../transfer/work-file';
import { checkedName, type Draft, type ImportContext } from './drafts';
import type { Progress } from './progress';
import { contentOf } from './triage';

const PIECE_BYTES = 256 * 1024;

/** Reads a work file to its end before anything is taken from it, so a damaged one gives nothing. */
export async function draftWorkFile(
  path: string,
  bytes: Uint8Array,
  context: ImportContext,
  progress: Progress,
): Promise<Draft[]> {
  const { report } = context;
  const reader = new TransferReader((note) => report.note(path, note), context.codePages.givenEbcdic);
  const objects: TransferObject[] = [];
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    for (const object of reader.push(
      bytes.subarray(start, start + PIECE_BYTES),
      start + PIECE_BYTES >= bytes.length,
    ))
      objects.push(object);
    await progress.step();
  }
  if (objects.length === 0) report.leaveOut(path, 'skipped', 'a work file without objects');

  const drafts: Draft[] = [];
  for (const object of objects) {
    const objectPath = `${path}:${object.library}/${object.name}`;
    const draft = report.unlessRefused(objectPath, () => draftObject(objectPath, object, context));
    if (draft) drafts.push(draft);
    await progress.step();
  }
  return drafts;
}

function draftObject(path: string, found: TransferObject, context: ImportContext): Draft {
  if ('problem' in found) throw new FormatError(found.problem);
  if (found.message || found.type === 'fdt')
    throw new FormatError('is a message or an FDT: load the file with "stowage sysobjh"');
  const { type, directory } = found;
  const [name, bytes] = [checkedName(found.name, type), contentOf(found)];
  const library = context.libraries.choose(path, { library: found.library });
  const settledEncoding = found.isConverted
    ? () => ({ encoding: found.codePage!, guessed: false })
    : context.codePages.examine(library, bytes, found.codePage);
  if (found.warning) context.report.note(path, found.warning);
  const complete = () => {
    const source = { bytes, ...settledEncoding() };
    for (const doubt of doubtsAbout(source, type, headLines(bytes, source.encoding)))
      context.report.note(path, doubt);
    return { object: { path, library, name, type, source, ...directory } };
  };
  return { path, complete };
}
