import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { PeersService } from './peers.service';

@Controller()
export class PeersController {
  constructor(private readonly service: PeersService) {}

  @Route('getLocalSystem')
  local() {
    return this.service.local();
  }

  @Route('putLocalSystem')
  define(@Input() input: InputOf<'putLocalSystem'>, @CalledBy() caller: Caller) {
    return this.service.define(input, caller);
  }

  @Route('getPeerReport')
  report(@Input() input: InputOf<'getPeerReport'>, @CalledBy() caller: Caller) {
    return this.service.report(input, caller);
  }

  @Route('restartAtPeer')
  restart(@Input() input: InputOf<'restartAtPeer'>, @CalledBy() caller: Caller) {
    return this.service.restart(input, caller);
  }
}
