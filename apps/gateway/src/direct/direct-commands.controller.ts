import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { DirectCommandsService } from './direct-commands.service';

@Controller()
export class DirectCommandsController {
  constructor(private readonly service: DirectCommandsService) {}

  @Route('runSysmain')
  sysmain(@Input() input: InputOf<'runSysmain'>, @CalledBy() caller: Caller) {
    return this.service.sysmain(input, caller);
  }

  @Route('runSelection')
  selection(@Input() input: InputOf<'runSelection'>, @CalledBy() caller: Caller) {
    return this.service.selection(input, caller);
  }

  @Route('runMainuser')
  mainuser(@Input() input: InputOf<'runMainuser'>, @CalledBy() caller: Caller) {
    return this.service.mainuser(input, caller);
  }

  @Route('runSyserr')
  syserr(@Input() input: InputOf<'runSyserr'>, @CalledBy() caller: Caller) {
    return this.service.syserr(input, caller);
  }

  @Route('runXref')
  xref(@Input() input: InputOf<'runXref'>, @CalledBy() caller: Caller) {
    return this.service.xref(input, caller);
  }
}
