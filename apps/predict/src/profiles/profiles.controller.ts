import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { ProfilesService } from './profiles.service';

@Controller()
export class ProfilesController {
  constructor(private readonly service: ProfilesService) {}

  @Route('getXrefProfile')
  get(@Input() input: InputOf<'getXrefProfile'>, @CalledBy() caller: Caller) {
    return this.service.get(input, caller);
  }

  @Route('changeXrefProfile')
  change(@Input() input: InputOf<'changeXrefProfile'>, @CalledBy() caller: Caller) {
    return this.service.change(input, caller);
  }
}
