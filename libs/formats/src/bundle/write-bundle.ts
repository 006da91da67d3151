import type { BundleEntry } from './entry';

export const FAMILY = 'STOWAGE-BUNDLE ';
export const MAGIC_LINE = `${FAMILY}1\n`;
export const END_LINE = 'END';

const encoder = new TextEncoder();

export const bundleStart = (): Uint8Array => encoder.encode(MAGIC_LINE);
export const bundleEnd = (): Uint8Array => encoder.encode(`${END_LINE}\n`);

/** A line of JSON. With a size, that many bytes of content follow. */
export function bundleHead(
  { path, modifiedAt, skipped, unreadable }: BundleEntry,
  size?: number,
): Uint8Array {
  return encoder.encode(`${JSON.stringify({ path, modifiedAt, skipped, unreadable, size })}\n`);
}

export function bundleEntry(entry: BundleEntry): Uint8Array[] {
  return [bundleHead(entry, entry.bytes?.length), ...(entry.bytes ? [entry.bytes] : [])];
}
