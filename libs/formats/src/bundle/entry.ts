import { MAX_SOURCE_BYTES } from '@stowage/natural';
import { windowOf, withBytes, type ByteSource } from '../bytes';

/** One file of an upload. */
export interface BundleEntry {
  /** Separated by `/`, starting with the name of the imported folder. */
  path: string;
  modifiedAt?: string;
  /** Absent when the content is not sent. */
  bytes?: Uint8Array;
  /** In place of `bytes`, for a file that is larger than a source may be, such as a work file. */
  source?: ByteSource;
  /** Why the sender passed over the file or folder. */
  skipped?: string;
  /** Why the sender could not read it. */
  unreadable?: string;
}

/** Gives an entry a stretch of `source` as its content, without reading it. */
export function withStretch(
  entry: BundleEntry,
  source: ByteSource,
  start: number,
  size: number,
): BundleEntry {
  if (size > MAX_SOURCE_BYTES) return { ...entry, source: windowOf(source, start, size) };
  return withBytes(entry, () => source.subarray(start, start + size));
}
