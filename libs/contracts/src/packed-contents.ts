export interface Content {
  hash: string;
  bytes: Buffer;
}

const HASH_BYTES = 32;
const HEAD_BYTES = HASH_BYTES + 4;

/** How content travels between services: each hash, then a length of four bytes, then the bytes. */
export function packContents(contents: Content[]): Buffer {
  return Buffer.concat(
    contents.flatMap(({ hash, bytes }) => {
      const head = Buffer.allocUnsafe(HEAD_BYTES);
      head.writeUInt32BE(bytes.length, head.write(hash, 'hex'));
      return [head, bytes];
    }),
  );
}

export function unpackContents(packed: Buffer): Content[] {
  const contents: Content[] = [];
  for (let at = 0; at < packed.length;) {
    const end = at + HEAD_BYTES + packed.readUInt32BE(at + HASH_BYTES);
    contents.push({
      hash: packed.toString('hex', at, at + HASH_BYTES),
      bytes: packed.subarray(at + HEAD_BYTES, end),
    });
    at = end;
  }
  return contents;
}

/** Asks for what is still missing until all is there. `readSome` gives at least one content, or throws. */
export async function gatherContents(
  hashes: Iterable<string>,
  readSome: (wanted: string[]) => Promise<Content[]>,
): Promise<Map<string, Buffer>> {
  const found = new Map<string, Buffer>();
  const wanted = new Set(hashes);
  while (wanted.size > 0) {
    for (const { hash, bytes } of await readSome([...wanted])) {
      found.set(hash, bytes);
      wanted.delete(hash);
    }
  }
  return found;
}
