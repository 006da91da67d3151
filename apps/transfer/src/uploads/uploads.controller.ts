import { Controller, Req, Res } from '@nestjs/common';
import { packContents, type InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import type { Request, Response } from 'express';
import { bodyOf } from './body';
import { UploadArea } from './upload-area';
import { UploadsService } from './uploads.service';

@Controller()
export class UploadsController {
  constructor(
    private readonly service: UploadsService,
    private readonly area: UploadArea,
  ) {}

  @Route('findMissingContents')
  missing(@Input() input: InputOf<'findMissingContents'>, @CalledBy() caller: Caller) {
    return this.service.missing(input, caller);
  }

  @Route('putUploadPart')
  putPart(@Input() input: InputOf<'putUploadPart'>, @CalledBy() caller: Caller, @Req() request: Request) {
    return this.service.putPart(input, caller, bodyOf(request));
  }

  @Route('readUploadedContents')
  async read(@Input() { body }: InputOf<'readUploadedContents'>, @Res() response: Response) {
    response.send(packContents(await this.area.getSome(body.hashes)));
  }
}
