import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { TargetsService } from './targets.service';

@Controller()
export class TargetsController {
  constructor(private readonly service: TargetsService) {}

  @Route('listTargets')
  targets(@Input() input: InputOf<'listTargets'>, @ReadBy() reader: Reader) {
    return this.service.targets(input, reader);
  }
}
