import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { DeleteService } from './delete.service';

@Controller()
export class DeleteController {
  constructor(private readonly service: DeleteService) {}

  @Route('deleteObjects')
  delete(@Input() input: InputOf<'deleteObjects'>, @CalledBy() caller: Caller) {
    return this.service.delete(input, caller);
  }

  @Route('uncatalogObjects')
  uncatalog(@Input() input: InputOf<'uncatalogObjects'>, @CalledBy() caller: Caller) {
    return this.service.uncatalog(input, caller);
  }
}
