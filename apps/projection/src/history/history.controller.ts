import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { HistoryService } from './history.service';

@Controller()
export class HistoryController {
  constructor(private readonly service: HistoryService) {}

  @Route('listHistory')
  history(@Input() input: InputOf<'listHistory'>, @ReadBy() reader: Reader) {
    return this.service.history(input, reader);
  }

  @Route('listCommands')
  commands(@Input() input: InputOf<'listCommands'>, @ReadBy() reader: Reader) {
    return this.service.commands(input, reader);
  }

  @Route('findCommand')
  command(@Input() input: InputOf<'findCommand'>) {
    return this.service.command(input);
  }
}
