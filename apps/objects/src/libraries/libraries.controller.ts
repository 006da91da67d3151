import { Controller } from '@nestjs/common';
import type { Access, InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { Allowed, CalledBy, Input, Route } from '@stowage/platform';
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

  @Route('readDirectory')
  directory(@Input() input: InputOf<'readDirectory'>, @Allowed() access: Access) {
    return this.service.directory(input, access);
  }

  @Route('readLibraryState')
  state(@Input() input: InputOf<'readLibraryState'>) {
    return this.service.state(input);
  }
}
