import { Injectable } from '@nestjs/common';
import { MAX_PART_BYTES, Problem, unpackContents, type InputOf, type ReplyOf } from '@stowage/contracts';
import { hashOf, type Caller } from '@stowage/event-store';
import { onBehalfOf, Transport } from '@stowage/platform';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { Body } from './body';
import { UploadArea, uploadOf } from './upload-area';

const tooLarge = () =>
  new Problem('too-large', `A part holds at most ${MAX_PART_BYTES / 2 ** 20} MiB, packed or unpacked`);

@Injectable()
export class UploadsService {
  constructor(
    private readonly area: UploadArea,
    private readonly transport: Transport,
  ) {}

  async missing(
    { body }: InputOf<'findMissingContents'>,
    caller: Caller,
  ): Promise<ReplyOf<'findMissingContents'>> {
    const sent = await this.area.sizesOf(uploadOf(caller.actor, body.upload), body.hashes);
    const hashes = body.hashes.filter((hash) => !sent.has(hash));
    if (!body.areSources || hashes.length === 0) return { hashes };
    const stored = new Set(
      (await this.transport.client('objects', onBehalfOf(caller)).call('findContents', { body: { hashes } }))
        .hashes,
    );
    return { hashes: hashes.filter((hash) => !stored.has(hash)) };
  }

  async putPart(
    { query }: InputOf<'putUploadPart'>,
    { actor }: Caller,
    body: Body,
  ): Promise<ReplyOf<'putUploadPart'>> {
    const contents = await contentsIn(body);
    const damaged = contents.find(({ hash, bytes }) => hashOf(bytes) !== hash);
    if (damaged)
      throw new Problem(
        'invalid-request',
        `The part is damaged: content ${damaged.hash} does not match its hash`,
      );
    await this.area.put(
      uploadOf(actor, query.upload),
      contents.map(({ bytes }) => bytes),
    );
    return { contents: contents.length };
  }
}

async function contentsIn({ declaredSize, pieces }: Body) {
  if (declaredSize > MAX_PART_BYTES) throw tooLarge();
  const packed: Buffer[] = [];
  let size = 0;
  for await (const piece of pieces) {
    if ((size += piece.length) > MAX_PART_BYTES) throw tooLarge();
    packed.push(piece);
  }
  try {
    return unpackContents(
      await promisify(gunzip)(Buffer.concat(packed), { maxOutputLength: MAX_PART_BYTES }),
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw new Problem('invalid-request', 'The part is cut off, or is not a gzip of contents');
  }
}
