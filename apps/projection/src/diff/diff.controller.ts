import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { DiffService } from './diff.service';

@Controller()
export class DiffController {
  constructor(private readonly service: DiffService) {}

  @Route('diff')
  diff(@Input() input: InputOf<'diff'>, @ReadBy() reader: Reader) {
    return this.service.diff(input, reader);
  }
}
