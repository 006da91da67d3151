import { Controller, Res } from '@nestjs/common';
import { Access, type InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { Allowed, CalledBy, Input, Route } from '@stowage/platform';
import type { Response } from 'express';
import { TranslationsService } from './translations.service';

@Controller()
export class TranslationsController {
  constructor(private readonly service: TranslationsService) {}

  @Route('listMissingTranslations')
  missing(@Input() input: InputOf<'listMissingTranslations'>, @Allowed() access: Access) {
    return this.service.missing(input, access);
  }

  @Route('exportTranslations')
  async csv(
    @Input() input: InputOf<'exportTranslations'>,
    @Allowed() access: Access,
    @Res() response: Response,
  ) {
    const csv = await this.service.csv(input, access);
    response.type('text/csv').send(csv);
  }

  @Route('exportErrFile')
  async errFile(
    @Input() input: InputOf<'exportErrFile'>,
    @Allowed() access: Access,
    @Res() response: Response,
  ) {
    const file = await this.service.errFile(input, access);
    response.type('text/plain').send(file);
  }

  @Route('importTranslations')
  take(@Input() input: InputOf<'importTranslations'>, @CalledBy() caller: Caller) {
    return this.service.take(input, caller);
  }
}
