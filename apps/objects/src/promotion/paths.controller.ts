import { Controller } from '@nestjs/common';
import { Access, type InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { Allowed, CalledBy, Input, Route } from '@stowage/platform';
import { PathsService } from './paths.service';

@Controller()
export class PathsController {
  constructor(private readonly service: PathsService) {}

  @Route('listPromotionPaths')
  list(@Allowed() access: Access) {
    return this.service.list(access);
  }

  @Route('putPromotionPath')
  put(@Input() input: InputOf<'putPromotionPath'>, @CalledBy() caller: Caller) {
    return this.service.put(input, caller);
  }

  @Route('removePromotionPath')
  remove(@Input() input: InputOf<'removePromotionPath'>, @CalledBy() caller: Caller) {
    return this.service.remove(input, caller);
  }
}
