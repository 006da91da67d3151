import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { CatalogService } from './catalog.service';

@Controller()
export class CatalogController {
  constructor(private readonly service: CatalogService) {}

  @Route('getXrefSetting')
  setting(@Input() input: InputOf<'getXrefSetting'>) {
    return this.service.setting(input);
  }

  @Route('saveObjects')
  save(@Input() input: InputOf<'saveObjects'>, @CalledBy() caller: Caller) {
    return this.service.save(input, caller);
  }

  @Route('catalogObjects')
  catalog(@Input() input: InputOf<'catalogObjects'>, @CalledBy() caller: Caller) {
    return this.service.catalog(input, caller);
  }

  @Route('stowObjects')
  stow(@Input() input: InputOf<'stowObjects'>, @CalledBy() caller: Caller) {
    return this.service.stow(input, caller);
  }
}
