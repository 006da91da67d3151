import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { XrefService } from './xref.service';

@Controller()
export class XrefController {
  constructor(private readonly service: XrefService) {}

  @Route('selectSet')
  select(@Input() input: InputOf<'selectSet'>, @CalledBy() caller: Caller) {
    return this.service.select(input, caller);
  }

  @Route('catalogImpact')
  catalogImpact(@Input() input: InputOf<'catalogImpact'>, @CalledBy() caller: Caller) {
    return this.service.catalogImpact(input, caller);
  }
}
