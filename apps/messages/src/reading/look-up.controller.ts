import { Controller } from '@nestjs/common';
import { Access, type InputOf } from '@stowage/contracts';
import { Allowed, Input, Route } from '@stowage/platform';
import { LookUpService } from './look-up.service';

@Controller()
export class LookUpController {
  constructor(private readonly service: LookUpService) {}

  @Route('lookUpMessage')
  lookUp(@Input() input: InputOf<'lookUpMessage'>, @Allowed() access: Access) {
    return this.service.lookUp(input, access);
  }
}
