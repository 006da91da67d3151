import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { SystemFilesService } from './system-files.service';

@Controller()
export class SystemFilesController {
  constructor(private readonly service: SystemFilesService) {}

  @Route('listSystemFiles')
  list() {
    return this.service.list();
  }

  @Route('putSystemFile')
  put(@Input() input: InputOf<'putSystemFile'>, @CalledBy() caller: Caller) {
    return this.service.put(input, caller);
  }

  @Route('removeSystemFile')
  remove(@Input() input: InputOf<'removeSystemFile'>, @CalledBy() caller: Caller) {
    return this.service.remove(input, caller);
  }
}
