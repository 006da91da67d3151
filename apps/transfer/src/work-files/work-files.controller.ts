import { Controller, Req, Res } from '@nestjs/common';
import { MAX_WORK_FILE_BYTES, type InputOf, type ReplyOf } from '@stowage/contracts';
import { Commands, ContentStore, Database, type Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import type { Request, Response } from 'express';
import { pipeline } from 'node:stream/promises';
import { CHUNK_BYTES, storeUpload } from '../upload/chunks';
import { tooLarge } from './sink';
import { findWorkFile, piecesOf, WorkFileEntity, workFileEvent, type StoredWorkFile } from './state';

const describe = ({ name, size, writtenAt }: StoredWorkFile) => ({ name, size, writtenAt });

@Controller()
export class WorkFilesController {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly database: Database,
  ) {}

  @Route('listWorkFiles')
  async list(@CalledBy() { actor }: Caller): Promise<ReplyOf<'listWorkFiles'>> {
    return {
      items: (
        await this.database.pool.find(WorkFileEntity, { where: { owner: actor }, order: { name: 'ASC' } })
      ).map(describe),
    };
  }

  @Route('putWorkFile')
  async put(
    @Input() { query: { name } }: InputOf<'putWorkFile'>,
    @CalledBy() caller: Caller,
    @Req() request: Request,
  ): Promise<ReplyOf<'putWorkFile'>> {
    if (Number(request.headers['content-length']) > MAX_WORK_FILE_BYTES) throw tooLarge();
    // Chunks of one size make equal uploads equal, which RESTART relies on.
    const hashes = await storeUpload(
      this.contents,
      request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>,
      MAX_WORK_FILE_BYTES,
    );
    const size = (hashes.length - 1) * CHUNK_BYTES + (await this.contents.get(hashes.at(-1)!)).length;
    const data = { owner: caller.actor, name, size, chunks: await this.contents.putJson(hashes) };
    const { reply } = await this.commands.begin(caller, data).step((_, writtenAt) =>
      Promise.resolve({
        events: [workFileEvent({ type: 'stowage.work-file.written.v1', data })],
        reply: { name, size, writtenAt },
      }),
    );
    return reply;
  }

  @Route('getWorkFile')
  async get(
    @Input() { query }: InputOf<'getWorkFile'>,
    @CalledBy() { actor }: Caller,
    @Res() response: Response,
  ): Promise<void> {
    const file = await findWorkFile(this.database.pool, actor, query.name);
    response.type('application/octet-stream').set('content-length', String(file.size));
    await pipeline(piecesOf(this.contents, file), response).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    });
  }

  @Route('removeWorkFile')
  async remove(
    @Input() { query: { name } }: InputOf<'removeWorkFile'>,
    @CalledBy() caller: Caller,
  ): Promise<ReplyOf<'removeWorkFile'>> {
    const { reply } = await this.commands.begin(caller, name).step(async (db) => ({
      reply: describe(await findWorkFile(db, caller.actor, name)),
      events: [workFileEvent({ type: 'stowage.work-file.removed.v1', data: { owner: caller.actor, name } })],
    }));
    return reply;
  }
}
