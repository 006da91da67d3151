import type { StowageClient } from '@stowage/client';
import { MAX_HASHES_PER_READ, packContents, type Content } from '@stowage/contracts';
import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { promisify } from 'node:util';
import { constants, gzip } from 'node:zlib';

/** Even a slow line sends this much before a proxy loses patience. A larger content goes alone. */
const BYTES_PER_PART = 4 * 1024 * 1024;

export const hashOf = (bytes: Uint8Array | string): string =>
  createHash('sha256').update(bytes).digest('hex');

/** Sends contents that the server lacks. It has the same name each time, so that one that was cut off goes on. */
export class Upload {
  readonly name: string;

  constructor(
    private readonly client: StowageClient,
    place: string,
  ) {
    this.name = hashOf(`${hostname()} ${place}`).slice(0, 32);
  }

  /** With `areSources`, what is stored already is not sent. */
  async send(contents: Map<string, Uint8Array>, areSources = false): Promise<void> {
    for (const all = [...contents.keys()]; all.length > 0;) {
      const body = { upload: this.name, hashes: all.splice(0, MAX_HASHES_PER_READ), areSources };
      let [part, size]: [Content[], number] = [[], 0];
      for (const hash of (await this.client.call('findMissingContents', { body })).hashes) {
        const { buffer, byteOffset, length } = contents.get(hash)!;
        if (size + length > BYTES_PER_PART) {
          await this.sendPart(part);
          [part, size] = [[], 0];
        }
        part.push({ hash, bytes: Buffer.from(buffer, byteOffset, length) });
        size += length;
      }
      await this.sendPart(part);
    }
  }

  /** Gives its hash. */
  async sendOne(content: Uint8Array): Promise<string> {
    const hash = hashOf(content);
    await this.send(new Map([[hash, content]]));
    return hash;
  }

  private async sendPart(contents: Content[]): Promise<void> {
    if (contents.length === 0) return;
    const body = await promisify(gzip)(packContents(contents), { level: constants.Z_BEST_SPEED });
    await this.client.call('putUploadPart', { query: { upload: this.name }, body });
  }
}
