import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { StepsService } from './steps.service';

@Controller()
export class StepsController {
  constructor(private readonly service: StepsService) {}

  @Route('promote')
  promote(@Input() input: InputOf<'promote'>, @CalledBy() caller: Caller) {
    return this.service.promote(input, caller);
  }

  @Route('rollBackPromotion')
  rollBack(@Input() input: InputOf<'rollBackPromotion'>, @CalledBy() caller: Caller) {
    return this.service.rollBack(input, caller);
  }
}
