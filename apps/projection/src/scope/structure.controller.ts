import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { StructureService } from './structure.service';

@Controller()
export class StructureController {
  constructor(private readonly service: StructureService) {}

  @Route('getStructure')
  get(@Input() input: InputOf<'getStructure'>, @ReadBy() reader: Reader) {
    return this.service.get(input, reader);
  }
}
