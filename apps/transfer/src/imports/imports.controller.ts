import { Controller, Req } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import type { Request } from 'express';
import { bodyOf } from '../uploads/body';
import { ImportsService } from './imports.service';

@Controller()
export class ImportsController {
  constructor(private readonly service: ImportsService) {}

  @Route('startImport')
  start(@Input() input: InputOf<'startImport'>, @CalledBy() caller: Caller, @Req() request: Request) {
    return this.service.start(input, caller, bodyOf(request));
  }

  @Route('startUploadedImport')
  startUploaded(@Input() input: InputOf<'startUploadedImport'>, @CalledBy() caller: Caller) {
    return this.service.startUploaded(input, caller);
  }

  @Route('startExchangeImport')
  startFromExchange(@Input() input: InputOf<'startExchangeImport'>, @CalledBy() caller: Caller) {
    return this.service.startFromExchange(input, caller);
  }

  @Route('getImport')
  get(@Input() input: InputOf<'getImport'>, @CalledBy() caller: Caller) {
    return this.service.get(input, caller);
  }

  @Route('getImportReport')
  report(@Input() input: InputOf<'getImportReport'>, @CalledBy() caller: Caller) {
    return this.service.report(input, caller);
  }
}
