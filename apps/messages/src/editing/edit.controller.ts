import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { EditService } from './edit.service';

@Controller()
export class EditController {
  constructor(private readonly service: EditService) {}

  @Route('addMessage')
  add(@Input() input: InputOf<'addMessage'>, @CalledBy() caller: Caller) {
    return this.service.add(input, caller);
  }

  @Route('putMessage')
  put(@Input() input: InputOf<'putMessage'>, @CalledBy() caller: Caller) {
    return this.service.put(input, caller);
  }

  @Route('writeMessages')
  write(@Input() input: InputOf<'writeMessages'>, @CalledBy() caller: Caller) {
    return this.service.write(input, caller);
  }
}
