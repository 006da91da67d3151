import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { TransfersService } from './transfers.service';

@Controller()
export class TransfersController {
  constructor(private readonly service: TransfersService) {}

  @Route('startTransfer')
  start(@Input() input: InputOf<'startTransfer'>, @CalledBy() caller: Caller) {
    return this.service.start(input, caller);
  }

  @Route('listTransfers')
  list(@Input() input: InputOf<'listTransfers'>, @CalledBy() caller: Caller) {
    return this.service.list(input, caller);
  }

  @Route('getTransfer')
  get(@Input() input: InputOf<'getTransfer'>, @CalledBy() caller: Caller) {
    return this.service.get(input, caller);
  }

  @Route('getTransferReport')
  report(@Input() input: InputOf<'getTransferReport'>, @CalledBy() caller: Caller) {
    return this.service.report(input, caller);
  }

  @Route('cancelTransfer')
  cancel(@Input() input: InputOf<'cancelTransfer'>, @CalledBy() caller: Caller) {
    return this.service.cancel(input, caller);
  }
}
