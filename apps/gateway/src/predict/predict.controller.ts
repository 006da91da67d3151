import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { PredictService } from './predict.service';

@Controller()
export class PredictController {
  constructor(private readonly service: PredictService) {}

  @Route('runPredict')
  command(@Input() input: InputOf<'runPredict'>, @CalledBy() caller: Caller) {
    return this.service.command(input, caller);
  }

  @Route('callPredict')
  call(@Input() input: InputOf<'callPredict'>, @CalledBy() caller: Caller) {
    return this.service.call(input, caller);
  }

  @Route('documentLibrary')
  document(@Input() input: InputOf<'documentLibrary'>, @CalledBy() caller: Caller) {
    return this.service.document(input, caller);
  }
}
