import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { SaveService } from './save.service';

@Controller()
export class SaveController {
  constructor(private readonly service: SaveService) {}

  @Route('putObject')
  put(@Input() input: InputOf<'putObject'>, @CalledBy() caller: Caller) {
    return this.service.put(input, caller);
  }
}
