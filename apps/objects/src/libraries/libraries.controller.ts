import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { LibrariesService } from './libraries.service';

@Controller()
export class LibrariesController {
  constructor(private readonly service: LibrariesService) {}

  @Route('putLibrary')
  put(@Input() input: InputOf<'putLibrary'>, @CalledBy() caller: Caller) {
    return this.service.put(input, caller);
  }

  @Route('putLibrarySecurity')
  secure(@Input() input: InputOf<'putLibrarySecurity'>, @CalledBy() caller: Caller) {
    return this.service.secure(input, caller);
  }

  @Route('putLibraryLock')
  lock(@Input() input: InputOf<'putLibraryLock'>, @CalledBy() caller: Caller) {
    return this.service.lock(input, caller);
  }

  @Route('readLibraryState')
  state(@Input() input: InputOf<'readLibraryState'>) {
    return this.service.state(input);
  }
}
