import type { StowageClient } from '@stowage/client';
import { CHUNK_BYTES, MAX_WORK_FILE_BYTES, type DirectCommandReply } from '@stowage/contracts';
import { createHash, randomUUID } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  createWriteStream,
  existsSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir, hostname } from 'node:os';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { Progress } from '../support/progress';
import { Upload } from '../support/upload';

const HEAD_BYTES = 512;
const REPORT_START = /^\d\d:\d\d:\d\d +\*{5} NATURAL /;

/** Tells this folder's files from those of the same name in others, or on other machines. */
export const clientId = () =>
  createHash('sha256').update(`${hostname()} ${process.cwd()}`).digest('hex').slice(0, 10);

/**
 * The file that a name in a command means. Undefined for a Windows path on another system.
 * A name that the user did not give comes from a workplan or an exit, and may not leave the current folder.
 */
export function localPath(name: string, isGiven: boolean): string | undefined {
  if (/^[A-Za-z]:/.test(name) && process.platform !== 'win32') return undefined;
  const expanded = name
    .replace(/^~(?=[\\/])/, () => homedir())
    .replace(/^\$(\w+)(?=[\\/]|$)/, (_, variable: string) => {
      const value = variable === 'HOME' ? homedir() : process.env[variable];
      if (!value) throw new Error(`${name} starts with the variable ${variable}, which is not set`);
      return value;
    });
  const path = resolve(expanded.replaceAll('\\', '/'));
  const below = relative('.', path);
  if (!isGiven && (below.split(sep)[0] === '..' || isAbsolute(below)))
    throw new Error(
      `A workplan or exit names ${name}, which is outside the current folder. --allow-paths permits that`,
    );
  return path;
}

export async function upload(client: StowageClient, path: string, name: string): Promise<void> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || stats.isDirectory())
    throw new Error(`Work file ${path} ${stats ? 'is a folder' : 'does not exist'}`);
  if (stats.size > MAX_WORK_FILE_BYTES)
    throw new Error(`${path} is over the limit of ${MAX_WORK_FILE_BYTES / 2 ** 30} GiB`);
  const [parts, progress] = [new Upload(client, `work file ${path}`), new Progress()];
  const chunks: string[] = [];
  try {
    for await (const chunk of chunksOf(path)) {
      chunks.push(await parts.sendOne(chunk));
      if (stats.size > 0)
        progress.show(
          `Uploading ${path}: ${Math.floor((100 * (chunks.length - 1) * CHUNK_BYTES) / stats.size)}%`,
        );
    }
    await client.call('putUploadedWorkFile', { query: { name }, body: { upload: parts.name, chunks } });
  } finally {
    progress.clear();
  }
}

/** Cut as the server cuts a file that comes whole, so that RESTART finds it unchanged. The last can be empty. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  let rest = Buffer.alloc(0);
  for await (const piece of createReadStream(path, { fd: openSync(path, 'r'), highWaterMark: CHUNK_BYTES })) {
    for (
      rest = Buffer.concat([rest, piece as Buffer]);
      rest.length >= CHUNK_BYTES;
      rest = rest.subarray(CHUNK_BYTES)
    )
      yield rest.subarray(0, CHUNK_BYTES);
  }
  yield rest;
}

/** The file is replaced only once it is whole, and only if it was a work file. */
export async function download(client: StowageClient, name: string, path: string): Promise<void> {
  const { isInternalWorkFile, isWorkFile } = await import('@stowage/formats');
  requireReplaceable(path, 'work file', (head) => isInternalWorkFile(head) || isWorkFile(head));
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    await client.call(
      'getWorkFile',
      { query: { name } },
      { sink: createWriteStream(temporary, { fd: openSync(temporary, 'wx') }) },
    );
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

export function writeReport(
  path: string,
  { text, append }: NonNullable<DirectCommandReply['reportFiles']>[number],
): void {
  requireReplaceable(path, 'report', (head) => REPORT_START.test(head.toString()));
  writeFileSync(path, text, { flag: append ? 'a' : 'w' });
}

function requireReplaceable(path: string, what: string, isOne: (head: Buffer) => boolean): void {
  if (!existsSync(dirname(path))) throw new Error(`The folder of ${path} does not exist`);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && !(stats.isFile() && (stats.size === 0 || isOne(headOf(path)))))
    throw new Error(`${path} exists and is no ${what}, so it was left as it is`);
}

function headOf(path: string): Buffer {
  const [file, head] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)];
  const length = readSync(file, head);
  closeSync(file);
  return head.subarray(0, length);
}
