import { Controller, Inject, Req } from '@nestjs/common';
import { CONSOLE_PATH, Problem, type ReplyOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { Cache, CalledBy, principalOf, Route } from '@stowage/platform';
import type { Request } from 'express';
import { createLink, LINK_LIFE_MS } from './sessions';

@Controller()
export class LinksController {
  constructor(@Inject(Cache) private readonly cache: Cache) {}

  @Route('createSignInLink')
  async create(
    @Req() request: Request,
    @CalledBy() { dryRun }: Caller,
  ): Promise<ReplyOf<'createSignInLink'>> {
    const { apiTokenDigest } = principalOf(request);
    if (!apiTokenDigest)
      throw new Problem(
        'forbidden',
        'Only an API token makes a link. With OIDC, open the console and sign in there',
      );
    const fragment = dryRun ? '' : `#link=${await createLink(this.cache, apiTokenDigest)}`;
    return {
      path: `${CONSOLE_PATH}/${fragment}`,
      expiresAt: new Date(Date.now() + LINK_LIFE_MS).toISOString(),
    };
  }
}
