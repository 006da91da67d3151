import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { ImpactService } from './impact.service';

@Controller()
export class ImpactController {
  constructor(private readonly service: ImpactService) {}

  @Route('getImpact')
  impact(@Input() input: InputOf<'getImpact'>, @ReadBy() reader: Reader) {
    return this.service.impact(input, reader);
  }
}
