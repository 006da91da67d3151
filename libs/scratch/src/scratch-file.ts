import { randomUUID } from 'node:crypto';
import { openSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Scratch } from '@stowage/formats';
import { FileSource } from './file-source';

/** A temporary file without a name, so that the system frees it however the process ends. */
export class ScratchFile extends FileSource implements Scratch {
  constructor(private readonly folder = tmpdir()) {
    const path = join(folder, `stowage-${randomUUID()}`);
    super(
      writingIn(folder, () => openSync(path, 'wx+', 0o600)),
      0,
    );
    unlinkSync(path);
  }

  append(bytes: Uint8Array): void {
    const descriptor = this.open();
    for (let written = 0; written < bytes.length;) {
      written += writingIn(this.folder, () =>
        writeSync(descriptor, bytes, written, bytes.length - written, this.size + written),
      );
    }
    this.size += bytes.length;
  }

  keep(bytes: Uint8Array): () => Uint8Array {
    const start = this.size;
    this.append(bytes);
    return this.reader(start, this.size);
  }

  /** Apart from `keep`, so that the closure cannot hold on to the bytes. */
  private reader(start: number, end: number): () => Uint8Array {
    return () => this.subarray(start, end);
  }
}

function writingIn(folder: string, write: () => number): number {
  try {
    return write();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const fault = code === 'ENOSPC' ? 'is full' : `cannot be written to (${code})`;
    throw new Error(`The temporary folder ${folder} ${fault}. TMPDIR names another`, { cause: error });
  }
}
