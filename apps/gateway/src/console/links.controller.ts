import { Controller } from '@nestjs/common';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Route, type Principal } from '@stowage/platform';
import { LinksService } from './links.service';

@Controller()
export class LinksController {
  constructor(private readonly service: LinksService) {}

  @Route('createSignInLink')
  create(@CalledBy() caller: Caller & Principal) {
    return this.service.create(caller);
  }
}
