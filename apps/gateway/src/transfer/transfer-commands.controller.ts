import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { TransferCommandsService } from './transfer-commands.service';

@Controller()
export class TransferCommandsController {
  constructor(private readonly service: TransferCommandsService) {}

  @Route('runSysobjh')
  sysobjh(@Input() input: InputOf<'runSysobjh'>, @CalledBy() caller: Caller) {
    return this.service.run('sysobjh', input, caller);
  }

  @Route('runNatunld')
  natunld(@Input() input: InputOf<'runNatunld'>, @CalledBy() caller: Caller) {
    return this.service.run('natunld', input, caller);
  }

  @Route('runNatload')
  natload(@Input() input: InputOf<'runNatload'>, @CalledBy() caller: Caller) {
    return this.service.run('natload', input, caller);
  }

  @Route('runSystrans')
  systrans(@Input() input: InputOf<'runSystrans'>, @CalledBy() caller: Caller) {
    return this.service.run('systrans', input, caller);
  }

  @Route('runInpl')
  inpl(@Input() input: InputOf<'runInpl'>, @CalledBy() caller: Caller) {
    return this.service.run('inpl', input, caller);
  }

  @Route('listWorkplans')
  list(@Input() input: InputOf<'listWorkplans'>, @CalledBy() caller: Caller) {
    return this.service.list(input, caller);
  }

  @Route('checkWorkplan')
  check(@Input() input: InputOf<'checkWorkplan'>, @CalledBy() caller: Caller) {
    return this.service.check(input, caller);
  }
}
