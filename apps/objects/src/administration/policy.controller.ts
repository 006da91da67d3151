import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { PolicyService } from './policy.service';

@Controller()
export class PolicyController {
  constructor(private readonly service: PolicyService) {}

  @Route('readPolicy')
  read(@Input() input: InputOf<'readPolicy'>) {
    return this.service.read(input);
  }
}
