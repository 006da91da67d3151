import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { CallsService } from './calls.service';

@Controller()
export class CallsController {
  constructor(private readonly service: CallsService) {}

  @Route('listCalls')
  calls(@Input() input: InputOf<'listCalls'>, @ReadBy() reader: Reader) {
    return this.service.calls(input, reader);
  }

  @Route('listCallCounts')
  counts(@Input() input: InputOf<'listCallCounts'>, @ReadBy() reader: Reader) {
    return this.service.counts(input, reader);
  }

  @Route('listCallTrees')
  trees(@Input() input: InputOf<'listCallTrees'>, @ReadBy() reader: Reader) {
    return this.service.trees(input, reader);
  }

  @Route('listCallLevels')
  levels(@Input() input: InputOf<'listCallLevels'>, @ReadBy() reader: Reader) {
    return this.service.levels(input, reader);
  }
}
