import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { UndoService } from './undo.service';

@Controller()
export class UndoController {
  constructor(private readonly service: UndoService) {}

  @Route('undoObjects')
  undo(@Input() input: InputOf<'undoObjects'>, @CalledBy() caller: Caller) {
    return this.service.undo(input, caller);
  }
}
