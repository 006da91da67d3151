import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { ProfilesService } from './profiles.service';

@Controller()
export class ProfilesController {
  constructor(private readonly service: ProfilesService) {}

  @Route('listAccessProfiles')
  list() {
    return this.service.list();
  }

  @Route('putAccessProfile')
  put(@Input() input: InputOf<'putAccessProfile'>, @CalledBy() caller: Caller) {
    return this.service.put(input, caller);
  }

  @Route('removeAccessProfile')
  remove(@Input() input: InputOf<'removeAccessProfile'>, @CalledBy() caller: Caller) {
    return this.service.remove(input, caller);
  }
}
