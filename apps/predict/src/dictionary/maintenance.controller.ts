import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { MaintenanceService } from './maintenance.service';

@Controller()
export class MaintenanceController {
  constructor(private readonly service: MaintenanceService) {}

  @Route('maintainDictionary')
  run(@Input() input: InputOf<'maintainDictionary'>, @CalledBy() caller: Caller) {
    return this.service.run(input, caller);
  }
}
