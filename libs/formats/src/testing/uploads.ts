import { crc32, deflateRawSync } from 'node:zlib';
import { bundleEnd, bundleEntry, bundleStart } from '../bundle/write-bundle';

type Files = Record<string, string | Uint8Array>;

export function bundleOf(files: Files): Buffer {
  const entries = Object.entries(files).flatMap(([path, content]) =>
    bundleEntry({ path, bytes: Buffer.from(content) }),
  );
  return Buffer.concat([bundleStart(), ...entries, bundleEnd()]);
}

/** `alter` can falsify an entry's header in the directory. */
export function zipOf(files: Files, alter?: (header: Buffer) => void): Buffer {
  let entries = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes, packed] = [Buffer.from(path), Buffer.from(content), deflateRawSync(content)];
    const header = Buffer.alloc(46).fill('PK\x01\x02', 0, 4);
    header.writeUInt16LE(8, 10);
    [crc32(bytes), packed.length, bytes.length, name.length].forEach((value, index) =>
      header.writeUInt32LE(value, 16 + 4 * index),
    );
    header.writeUInt32LE(entries.length, 42);
    entries = Buffer.concat([entries, Buffer.from('PK\x03\x04'), header.subarray(6, 32), name, packed]);
    alter?.(header);
    directory = Buffer.concat([directory, header, name]);
  }
  const end = Buffer.alloc(22).fill('PK\x05\x06', 0, 4);
  end.writeUInt16LE(Object.keys(files).length, 10);
  end.writeUInt32LE(entries.length, 16);
  return Buffer.concat([entries, directory, end]);
}

/** A Transfer file of one object of library DEV. `records` carry their tags. */
export function workFileOf(name: string, letter: string, records: string[]): Buffer {
  const catalog = `${'*C**'.padEnd(36)}DEV     ${name.padEnd(32)}${letter} S`;
  return Buffer.from(['*H**ANAT6307', catalog, ...records, '*E'].join('\r\n'), 'latin1');
}

/** One member of a tar, in the POSIX format. */
export function tarMember(
  name: string,
  content: string | Uint8Array = '',
  { type = '0', link = '', prefix = '' } = {},
): Buffer {
  const [header, bytes] = [Buffer.alloc(512), Buffer.from(content)];
  const octal = (value: number) => value.toString(8).padStart(11, '0');
  const fields = {
    0: name,
    124: octal(bytes.length),
    136: octal(1e9),
    148: ' '.repeat(8),
    156: type,
    157: link,
    257: 'ustar\x0000',
    345: prefix,
  };
  for (const [at, text] of Object.entries(fields)) header.write(text, Number(at));
  header.write(`${octal(header.reduce((sum, byte) => sum + byte, 0)).slice(-6)}\0`, 148);
  return Buffer.concat([header, bytes, Buffer.alloc(-bytes.length & 511)]);
}

export const tarOf = (...members: Buffer[]) => Buffer.concat([...members, Buffer.alloc(1024)]);
