import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { ObjectsService } from './objects.service';

@Controller()
export class ObjectsController {
  constructor(private readonly service: ObjectsService) {}

  @Route('listObjects')
  list(@Input() input: InputOf<'listObjects'>, @ReadBy() reader: Reader) {
    return this.service.list(input, reader);
  }

  @Route('findObjects')
  find(@Input() input: InputOf<'findObjects'>, @ReadBy() reader: Reader) {
    return this.service.find(input, reader);
  }
}
