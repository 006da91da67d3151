import { Controller } from '@nestjs/common';
import { Access, type InputOf } from '@stowage/contracts';
import { Allowed, Input, Route } from '@stowage/platform';
import { ReadService } from './read.service';

@Controller()
export class ReadController {
  constructor(private readonly service: ReadService) {}

  @Route('getObject')
  object(@Input() input: InputOf<'getObject'>, @Allowed() access: Access) {
    return this.service.object(input, access);
  }

  @Route('getSource')
  source(@Input() input: InputOf<'getSource'>, @Allowed() access: Access) {
    return this.service.source(input, access);
  }

  @Route('findContents')
  findContents(@Input() input: InputOf<'findContents'>, @Allowed() access: Access) {
    return this.service.findContents(input, access);
  }

  @Route('readContents')
  readContents(@Input() input: InputOf<'readContents'>, @Allowed() access: Access) {
    return this.service.readContents(input, access);
  }
}
