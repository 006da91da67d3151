import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { VerifyService } from './verify.service';

@Controller()
export class VerifyController {
  constructor(private readonly service: VerifyService) {}

  @Route('verify')
  verify(@Input() input: InputOf<'verify'>, @ReadBy() reader: Reader) {
    return this.service.verify(input, reader);
  }
}
