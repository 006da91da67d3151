import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { SetsService } from './sets.service';

@Controller()
export class SetsController {
  constructor(private readonly service: SetsService) {}

  @Route('listSets')
  list(@Input() input: InputOf<'listSets'>, @CalledBy() caller: Caller) {
    return this.service.list(input, caller);
  }

  @Route('getSet')
  get(@Input() input: InputOf<'getSet'>, @CalledBy() caller: Caller) {
    return this.service.get(input, caller);
  }

  @Route('createSets')
  create(@Input() input: InputOf<'createSets'>, @CalledBy() caller: Caller) {
    return this.service.create(input, caller);
  }

  @Route('combineSets')
  combine(@Input() input: InputOf<'combineSets'>, @CalledBy() caller: Caller) {
    return this.service.combine(input, caller);
  }

  @Route('changeSet')
  change(@Input() input: InputOf<'changeSet'>, @CalledBy() caller: Caller) {
    return this.service.change(input, caller);
  }

  @Route('sendSet')
  send(@Input() input: InputOf<'sendSet'>, @CalledBy() caller: Caller) {
    return this.service.send(input, caller);
  }

  @Route('purgeSet')
  purge(@Input() input: InputOf<'purgeSet'>, @CalledBy() caller: Caller) {
    return this.service.purge(input, caller);
  }
}
