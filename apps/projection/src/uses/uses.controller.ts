import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { UsesService } from './uses.service';

@Controller()
export class UsesController {
  constructor(private readonly service: UsesService) {}

  @Route('listUses')
  list(@Input() input: InputOf<'listUses'>, @ReadBy() reader: Reader) {
    return this.service.list(input, reader);
  }

  @Route('countUses')
  count(@Input() input: InputOf<'countUses'>, @ReadBy() reader: Reader) {
    return this.service.count(input, reader);
  }
}
