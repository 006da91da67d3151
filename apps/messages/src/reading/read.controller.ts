import { Controller } from '@nestjs/common';
import { Access, type InputOf } from '@stowage/contracts';
import { Allowed, Input, Route } from '@stowage/platform';
import { ReadService } from './read.service';

@Controller()
export class ReadController {
  constructor(private readonly service: ReadService) {}

  @Route('getMessage')
  get(@Input() input: InputOf<'getMessage'>, @Allowed() access: Access) {
    return this.service.get(input, access);
  }

  @Route('listMessages')
  list(@Input() input: InputOf<'listMessages'>, @Allowed() access: Access) {
    return this.service.list(input, access);
  }

  @Route('findMessages')
  find(@Input() input: InputOf<'findMessages'>, @Allowed() access: Access) {
    return this.service.find(input, access);
  }

  @Route('listMessageFiles')
  files(@Input() input: InputOf<'listMessageFiles'>, @Allowed() access: Access) {
    return this.service.files(input, access);
  }
}
