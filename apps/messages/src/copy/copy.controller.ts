import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { CopyService } from './copy.service';

@Controller()
export class CopyController {
  constructor(private readonly service: CopyService) {}

  @Route('copyMessages')
  copy(@Input() input: InputOf<'copyMessages'>, @CalledBy() caller: Caller) {
    return this.service.copy(input, caller);
  }

  @Route('moveMessages')
  move(@Input() input: InputOf<'moveMessages'>, @CalledBy() caller: Caller) {
    return this.service.move(input, caller);
  }

  @Route('renumberMessages')
  renumber(@Input() input: InputOf<'renumberMessages'>, @CalledBy() caller: Caller) {
    return this.service.renumber(input, caller);
  }

  @Route('deleteMessages')
  delete(@Input() input: InputOf<'deleteMessages'>, @CalledBy() caller: Caller) {
    return this.service.delete(input, caller);
  }
}
