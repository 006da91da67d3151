import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { MirrorsService } from './mirrors.service';

@Controller()
export class MirrorsController {
  constructor(private readonly service: MirrorsService) {}

  @Route('listMirrors')
  list(@Input() input: InputOf<'listMirrors'>, @CalledBy() caller: Caller) {
    return this.service.list(input, caller);
  }

  @Route('getMirrorLayout')
  layout(@Input() input: InputOf<'getMirrorLayout'>, @CalledBy() caller: Caller) {
    return this.service.layout(input, caller);
  }

  @Route('noteMirrorCheck')
  noteCheck(@Input() input: InputOf<'noteMirrorCheck'>, @CalledBy() caller: Caller) {
    return this.service.noteCheck(input, caller);
  }

  @Route('removeMirror')
  remove(@Input() input: InputOf<'removeMirror'>, @CalledBy() caller: Caller) {
    return this.service.remove(input, caller);
  }

  @Route('findCommit')
  findCommit(@Input() input: InputOf<'findCommit'>, @CalledBy() caller: Caller) {
    return this.service.findCommit(input, caller);
  }
}
