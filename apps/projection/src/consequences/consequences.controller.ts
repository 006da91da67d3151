import { Controller } from '@nestjs/common';
import { Access, type InputOf } from '@stowage/contracts';
import { Allowed, Input, Route } from '@stowage/platform';
import { ConsequencesService } from './consequences.service';

@Controller()
export class ConsequencesController {
  constructor(private readonly service: ConsequencesService) {}

  @Route('findOrphans')
  orphans(@Input() input: InputOf<'findOrphans'>, @Allowed() access: Access) {
    return this.service.orphans(input, access);
  }

  @Route('readNeeds')
  needs(@Input() input: InputOf<'readNeeds'>) {
    return this.service.needs(input);
  }

  @Route('readXrefHashes')
  hashes(@Input() input: InputOf<'readXrefHashes'>) {
    return this.service.hashes(input);
  }

  @Route('findIncluders')
  includers(@Input() input: InputOf<'findIncluders'>) {
    return this.service.includers(input);
  }

  @Route('findUnmet')
  unmet(@Input() input: InputOf<'findUnmet'>) {
    return this.service.unmet(input);
  }
}
