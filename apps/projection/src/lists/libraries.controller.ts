import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { LibrariesService } from './libraries.service';

@Controller()
export class LibrariesController {
  constructor(private readonly service: LibrariesService) {}

  @Route('listLibraries')
  list(@Input() input: InputOf<'listLibraries'>, @ReadBy() reader: Reader) {
    return this.service.list(input, reader);
  }

  @Route('getLibrary')
  get(@Input() input: InputOf<'getLibrary'>, @ReadBy() reader: Reader) {
    return this.service.get(input, reader);
  }
}
