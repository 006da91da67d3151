import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '../http/route';
import { OwnStatus } from './own-status';
import { StoppedLibraries } from './stopped-libraries';

@Controller()
export class OperatorController {
  constructor(
    private readonly status: OwnStatus,
    private readonly stopped: StoppedLibraries,
  ) {}

  @Route('readOwnStatus')
  readStatus() {
    return this.status.read();
  }

  @Route('resumeOwnLibrary')
  resume(@Input() input: InputOf<'resumeOwnLibrary'>, @CalledBy() caller: Caller) {
    return this.stopped.resume(input, caller);
  }
}
