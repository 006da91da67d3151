import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { SyncService } from './sync.service';

@Controller()
export class SyncController {
  constructor(private readonly service: SyncService) {}

  @Route('startSync')
  start(@Input() input: InputOf<'startSync'>, @CalledBy() caller: Caller) {
    return this.service.start(input, caller);
  }

  @Route('getSyncReport')
  report(@Input() input: InputOf<'getSyncReport'>, @CalledBy() caller: Caller) {
    return this.service.report(input, caller);
  }
}
