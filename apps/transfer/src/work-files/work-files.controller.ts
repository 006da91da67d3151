import { Controller, Req, Res } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import type { Request, Response } from 'express';
import { pipeline } from 'node:stream/promises';
import { bodyOf } from '../uploads/body';
import { WorkFilesService } from './work-files.service';

@Controller()
export class WorkFilesController {
  constructor(private readonly service: WorkFilesService) {}

  @Route('listWorkFiles')
  list(@CalledBy() caller: Caller) {
    return this.service.list(caller);
  }

  @Route('putWorkFile')
  put(@Input() input: InputOf<'putWorkFile'>, @CalledBy() caller: Caller, @Req() request: Request) {
    return this.service.put(input, caller, bodyOf(request));
  }

  @Route('putUploadedWorkFile')
  putUploaded(@Input() input: InputOf<'putUploadedWorkFile'>, @CalledBy() caller: Caller) {
    return this.service.putUploaded(input, caller);
  }

  @Route('getWorkFile')
  async get(@Input() input: InputOf<'getWorkFile'>, @CalledBy() caller: Caller, @Res() response: Response) {
    const { size, pieces } = await this.service.get(input, caller);
    response.type('application/octet-stream').set('content-length', String(size));
    await pipeline(pieces, response).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    });
  }

  @Route('removeWorkFile')
  remove(@Input() input: InputOf<'removeWorkFile'>, @CalledBy() caller: Caller) {
    return this.service.remove(input, caller);
  }
}
