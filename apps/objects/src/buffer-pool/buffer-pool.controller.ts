import { Controller } from '@nestjs/common';
import { Access, type InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { Allowed, CalledBy, Input, Route } from '@stowage/platform';
import { BufferPoolService } from './buffer-pool.service';

@Controller()
export class BufferPoolController {
  constructor(private readonly service: BufferPoolService) {}

  @Route('getBufferPool')
  statistics(@Allowed() access: Access) {
    return this.service.statistics(access);
  }

  @Route('purgeBufferPool')
  purge(@Input() input: InputOf<'purgeBufferPool'>, @CalledBy() caller: Caller) {
    return this.service.purge(input, caller);
  }
}
