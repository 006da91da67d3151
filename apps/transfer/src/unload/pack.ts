import { hashesOf, sizeOf, type WorkEntry } from '@stowage/contracts';
import type { Packed } from '@stowage/formats';
import { packFile } from '../exchange/external-files';
import { Work } from '../transfers/work';
import type { Selected } from './select-stored';

const BYTES_AT_ONCE = 8 * 1024 * 1024;

/** Fetches the contents of stored entries, a few megabytes at a time. */
export async function* pack(
  work: Work,
  { place, entries }: Selected,
  withXref: boolean,
): AsyncGenerator<Packed[]> {
  const described = await withXrefHashes(work, place, entries, withXref);
  let group: WorkEntry[] = [];
  let bytes = 0;
  for (const [index, entry] of described.entries()) {
    group.push(entry);
    bytes += entry.kind === 'object' ? sizeOf(entry) : entry.kind === 'file' ? entry.size : 0;
    if (bytes < BYTES_AT_ONCE && index < described.length - 1) continue;
    yield await fetchContents(work, group);
    [group, bytes] = [[], 0];
  }
}

/** XRef data counts only if it is that of the present cataloged form. */
async function withXrefHashes(
  work: Work,
  library: string,
  entries: WorkEntry[],
  isWanted: boolean,
): Promise<WorkEntry[]> {
  const names = entries.flatMap((entry) =>
    isWanted && entry.kind === 'object' && entry.cataloged?.hasXref ? entry.name : [],
  );
  const { items = [] } =
    names.length > 0
      ? await work.transport
          .client('projection')
          .call('readXrefHashes', { params: { library }, body: { names } })
      : {};
  const hashes = new Map(items.map(({ name, at, hash }) => [`${name} ${at}`, hash]));
  return entries.map((entry) => {
    if (entry.kind !== 'object' || !entry.cataloged) return entry;
    const xref = entry.cataloged.hasXref ? hashes.get(`${entry.name} ${entry.cataloged.at}`) : undefined;
    return { ...entry, xref, cataloged: { ...entry.cataloged, hasXref: xref !== undefined } };
  });
}

async function fetchContents(work: Work, entries: WorkEntry[]): Promise<Packed[]> {
  const objects = entries.filter((entry) => entry.kind === 'object');
  const sources = await work.transport.contentsOf(
    'objects',
    objects.flatMap((entry) => hashesOf({ ...entry, xref: undefined })),
  );
  const analyses = await work.transport.contentsOf(
    'predict',
    objects.flatMap(({ xref }) => xref ?? []),
  );
  const packed: Packed[] = [];
  for (const entry of entries) {
    if (entry.kind === 'file') packed.push(await packFile(work, entry));
    else
      packed.push({
        entry,
        contents: new Map(hashesOf(entry).map((hash) => [hash, (sources.get(hash) ?? analyses.get(hash))!])),
      });
  }
  return packed;
}
