import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { ForeignProgramsService } from './foreign-programs.service';

@Controller()
export class ForeignProgramsController {
  constructor(private readonly service: ForeignProgramsService) {}

  @Route('scanPrograms')
  scan(@Input() input: InputOf<'scanPrograms'>, @CalledBy() caller: Caller) {
    return this.service.scan(input, caller);
  }

  @Route('removeScannedProgram')
  remove(@Input() input: InputOf<'removeScannedProgram'>, @CalledBy() caller: Caller) {
    return this.service.remove(input, caller);
  }
}
