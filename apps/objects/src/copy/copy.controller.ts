import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { CopyService } from './copy.service';

@Controller()
export class CopyController {
  constructor(private readonly service: CopyService) {}

  @Route('copyObjects')
  copy(@Input() input: InputOf<'copyObjects'>, @CalledBy() caller: Caller) {
    return this.service.copy(input, caller);
  }

  @Route('moveObjects')
  move(@Input() input: InputOf<'moveObjects'>, @CalledBy() caller: Caller) {
    return this.service.move(input, caller);
  }

  @Route('renameObjects')
  rename(@Input() input: InputOf<'renameObjects'>, @CalledBy() caller: Caller) {
    return this.service.rename(input, caller);
  }
}
