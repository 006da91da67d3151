import { Injectable } from '@nestjs/common';
import { CHUNK_BYTES, MAX_WORK_FILE_BYTES, Problem, type InputOf, type ReplyOf } from '@stowage/contracts';
import { Commands, ContentStore, Database, type Caller } from '@stowage/event-store';
import type { Body } from '../uploads/body';
import { storeInChunks } from '../uploads/chunks';
import { incomplete, UploadArea, uploadOf } from '../uploads/upload-area';
import { tooLarge } from './sink';
import { findWorkFile, piecesOf, WorkFileEntity, workFileEvent, type StoredWorkFile } from './state';

const describe = ({ name, size, writtenAt }: StoredWorkFile) => ({ name, size, writtenAt });

@Injectable()
export class WorkFilesService {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly database: Database,
    private readonly uploads: UploadArea,
  ) {}

  async list({ actor }: Caller): Promise<ReplyOf<'listWorkFiles'>> {
    return {
      items: (
        await this.database.pool.find(WorkFileEntity, { where: { owner: actor }, order: { name: 'ASC' } })
      ).map(describe),
    };
  }

  async put(
    { query: { name } }: InputOf<'putWorkFile'>,
    caller: Caller,
    { declaredSize, pieces }: Body,
  ): Promise<ReplyOf<'putWorkFile'>> {
    if (declaredSize > MAX_WORK_FILE_BYTES) throw tooLarge();
    // Chunks of one size make equal uploads equal, which RESTART relies on.
    const hashes = await storeInChunks(pieces, MAX_WORK_FILE_BYTES, (chunk) => this.contents.put(chunk));
    const size = (hashes.length - 1) * CHUNK_BYTES + (await this.contents.get(hashes.at(-1)!)).length;
    return this.written(caller, name, size, hashes);
  }

  async putUploaded(
    { query: { name }, body: { chunks, ...body } }: InputOf<'putUploadedWorkFile'>,
    caller: Caller,
  ): Promise<ReplyOf<'putWorkFile'>> {
    const upload = uploadOf(caller.actor, body.upload);
    const sizes = await this.uploads.sizesOf(upload, chunks);
    const lacking = chunks.find((hash) => !sizes.has(hash));
    if (lacking) throw incomplete(lacking);
    const size = chunks.reduce((sum, hash) => sum + sizes.get(hash)!, 0);
    if (size === 0) throw new Problem('invalid-request', 'The upload is empty');
    if (size > MAX_WORK_FILE_BYTES) throw tooLarge();
    if (!caller.dryRun) await this.uploads.keep(upload, chunks);
    const file = await this.written(caller, name, size, chunks);
    await this.uploads.drop(this.database.pool, upload);
    return file;
  }

  private async written(
    caller: Caller,
    name: string,
    size: number,
    hashes: string[],
  ): Promise<ReplyOf<'putWorkFile'>> {
    const data = { owner: caller.actor, name, size, chunks: await this.contents.putJson(hashes) };
    const { reply } = await this.commands.begin(caller, data).step((_, writtenAt) =>
      Promise.resolve({
        events: [workFileEvent({ type: 'stowage.work-file.written.v1', data })],
        reply: { name, size, writtenAt },
      }),
    );
    return reply;
  }

  async get(
    { query }: InputOf<'getWorkFile'>,
    { actor }: Caller,
  ): Promise<{ size: number; pieces: AsyncIterable<Buffer> }> {
    const file = await findWorkFile(this.database.pool, actor, query.name);
    return { size: file.size, pieces: piecesOf(this.contents, file) };
  }

  async remove(
    { query: { name } }: InputOf<'removeWorkFile'>,
    caller: Caller,
  ): Promise<ReplyOf<'removeWorkFile'>> {
    const { reply } = await this.commands.begin(caller, name).step(async (db) => ({
      reply: describe(await findWorkFile(db, caller.actor, name)),
      events: [workFileEvent({ type: 'stowage.work-file.removed.v1', data: { owner: caller.actor, name } })],
    }));
    return reply;
  }
}
