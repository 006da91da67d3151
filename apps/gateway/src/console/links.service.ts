import { Injectable } from '@nestjs/common';
import { CONSOLE_PATH, Problem, type ReplyOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { Cache, type Principal } from '@stowage/platform';
import { createLink, LINK_LIFE_MS } from './sessions';

@Injectable()
export class LinksService {
  constructor(private readonly cache: Cache) {}

  async create({ dryRun, apiTokenDigest }: Caller & Principal): Promise<ReplyOf<'createSignInLink'>> {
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
