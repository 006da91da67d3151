import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { ByteSource } from '@stowage/formats';

/** An open file, read where it is asked for. */
export class FileSource implements ByteSource {
  constructor(
    private descriptor: number | undefined,
    protected size: number,
  ) {}

  get length(): number {
    return this.size;
  }

  subarray(start: number, end: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(end, this.size) - start));
    for (let filled = 0; filled < bytes.length;) {
      const read = readSync(this.open(), bytes, filled, bytes.length - filled, start + filled);
      if (read === 0) throw new Error('The file became shorter while it was read');
      filled += read;
    }
    return bytes;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  /** The number of a closed descriptor may by now be another file's. */
  protected open(): number {
    if (this.descriptor === undefined) throw new Error('The file is used after it was closed');
    return this.descriptor;
  }
}

export function fileSource(path: string | Buffer): FileSource {
  const descriptor = openSync(path, 'r');
  return new FileSource(descriptor, fstatSync(descriptor).size);
}
