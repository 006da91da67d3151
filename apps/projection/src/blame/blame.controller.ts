import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { BlameService } from './blame.service';

@Controller()
export class BlameController {
  constructor(private readonly service: BlameService) {}

  @Route('getBlame')
  blame(@Input() input: InputOf<'getBlame'>, @ReadBy() reader: Reader) {
    return this.service.blame(input, reader);
  }
}
