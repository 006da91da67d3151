import { createGunzip } from 'node:zlib';
import { startsWith, type ByteSource, type Scratch } from '../bytes';
import { FormatError } from '../format-error';
import { inflated, ParkedBytes } from './unpacking';

export const isGzip = (bytes: ByteSource) => startsWith(bytes, '\x1F\x8B');

export async function gunzip(packed: ByteSource, scratch: Scratch): Promise<ByteSource> {
  const parked = new ParkedBytes(scratch);
  const refusal = (isCutOff: boolean, at: number) =>
    new FormatError(
      isCutOff ? `is cut off after byte ${packed.length}` : `is damaged at or after byte ${at}`,
    );
  for await (const piece of inflated(packed, createGunzip, refusal)) parked.append(piece);
  return parked;
}
