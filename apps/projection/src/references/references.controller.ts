import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { ReferencesService } from './references.service';

@Controller()
export class ReferencesController {
  constructor(private readonly service: ReferencesService) {}

  @Route('listReferences')
  references(@Input() input: InputOf<'listReferences'>, @ReadBy() reader: Reader) {
    return this.service.references(input, reader);
  }

  @Route('listDiagnostics')
  diagnostics(@Input() input: InputOf<'listDiagnostics'>, @ReadBy() reader: Reader) {
    return this.service.diagnostics(input, reader);
  }
}
