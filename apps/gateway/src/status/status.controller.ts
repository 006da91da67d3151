import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { StatusService } from './status.service';

@Controller()
export class StatusController {
  constructor(private readonly service: StatusService) {}

  @Route('getStatus')
  status() {
    return this.service.status();
  }

  @Route('resumeLibrary')
  resume(@Input() input: InputOf<'resumeLibrary'>, @CalledBy() caller: Caller) {
    return this.service.resume(input, caller);
  }

  @Route('announceRestore')
  announce(@CalledBy() caller: Caller) {
    return this.service.announce(caller);
  }
}
