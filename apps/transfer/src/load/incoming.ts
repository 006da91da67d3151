import {
  carriedAnalysis,
  hashesOf,
  rejectedRow,
  type BatchItem,
  type EntryOf,
  type LoadRules,
  type WorkEntry,
} from '@stowage/contracts';
import type { Packed } from '@stowage/formats';
import { analysisDocument, type Analysis } from '@stowage/natural';
import { Batches } from '../jobs/batches';
import { Work } from '../transfers/work';

const BYTES_AT_ONCE = 8 * 1024 * 1024;
const ENTRIES_AT_ONCE = 200;

interface Arrival {
  item: BatchItem<WorkEntry>;
  xref: LoadRules['xref'];
  contents: Packed['contents'];
}

/** Checks and keeps the contents of the entries that a load takes, and then passes the entries on. */
export class Incoming {
  /** They are written once the whole file has proved sound. */
  readonly files: { index: number; entry: EntryOf<'file'> }[] = [];
  private arrivals: Arrival[] = [];
  private bytes = 0;

  constructor(
    private readonly work: Work,
    private readonly batches: Batches,
  ) {}

  async add(arrival: Arrival): Promise<void> {
    this.arrivals.push(arrival);
    for (const { length } of arrival.contents.values()) this.bytes += length;
    if (this.bytes >= BYTES_AT_ONCE || this.arrivals.length >= ENTRIES_AT_ONCE) await this.flush();
  }

  async flush(): Promise<void> {
    const { work, arrivals } = this;
    [this.arrivals, this.bytes] = [[], 0];
    // A direct transfer leaves out what is here already. Its sender must be allowed to read that.
    const omitted = [
      ...new Set(
        arrivals.flatMap(({ item, contents }) =>
          item.entry.kind === 'object' ? hashesOf(item.entry).filter((hash) => !contents.has(hash)) : [],
        ),
      ),
    ];
    const known = new Set(
      omitted.length > 0
        ? (await work.client('objects').call('findContents', { body: { hashes: omitted } })).hashes
        : [],
    );

    const keep: Uint8Array[] = [];
    for (const { item, xref, contents } of arrivals) {
      const { index, entry } = item;
      const fault = contentFault(entry, contents, known);
      if (fault) work.report(rejectedRow(index, entry, 'Not Loaded', fault));
      else if (entry.kind === 'file') this.files.push({ index, entry });
      else await this.batches.add(item, xref);
      if (!fault) keep.push(...hashesOf(entry).flatMap((hash) => contents.get(hash) ?? []));
    }
    if (!work.caller.dryRun) await work.run.uploads.put(work.run.job.upload, keep);
  }
}

function contentFault(
  entry: WorkEntry,
  contents: Packed['contents'],
  known: Set<string>,
): string | undefined {
  if (hashesOf(entry).some((hash) => !contents.has(hash) && !known.has(hash)))
    return 'its content is not in the work file';
  if (entry.kind !== 'object') return undefined;
  const { saved, cataloged, xref } = entry;
  if (
    [saved, cataloged?.source, cataloged?.compiled].some(
      (file) => file && (contents.get(file.hash)?.length ?? file.size) !== file.size,
    )
  )
    return 'its size is not that of its content';
  return xref && !isAnalysis(contents.get(xref)) ? 'its XRef data is not valid' : undefined;
}

function isAnalysis(bytes: Uint8Array | undefined): boolean {
  try {
    const json = Buffer.from(bytes!).toString();
    const analysis = JSON.parse(json) as Analysis;
    // The views rely on the layout of the document, too.
    return carriedAnalysis.safeParse(analysis).success && analysisDocument(analysis) === json;
  } catch {
    return false;
  }
}
