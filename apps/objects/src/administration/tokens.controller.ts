import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { TokensService } from './tokens.service';

@Controller()
export class TokensController {
  constructor(private readonly service: TokensService) {}

  @Route('listTokens')
  list() {
    return this.service.list();
  }

  @Route('issueToken')
  issue(@Input() input: InputOf<'issueToken'>, @CalledBy() caller: Caller) {
    return this.service.issue(input, caller);
  }

  @Route('revokeToken')
  revoke(@Input() input: InputOf<'revokeToken'>, @CalledBy() caller: Caller) {
    return this.service.revoke(input, caller);
  }
}
