import { Injectable } from '@nestjs/common';
import {
  Access,
  API_TOKEN_PREFIX,
  FILE_KEYS_HEADER,
  Problem,
  type Grant,
  type Policy,
} from '@stowage/contracts';
import { Logger } from '@stowage/event-store';
import { ServiceConfig, tokenDigest, type Principal, type SignIn } from '@stowage/platform';
import type { Request } from 'express';
import { digestOfSession, SESSION_PREFIX } from '../console/sessions';
import { filesOf, unlockByHeader } from './file-keys';
import { OidcVerifier } from './oidc';
import { NO_POLICY, Policies } from './policies';

interface Identity {
  user: string;
  groups: string[];
  scope?: Grant[];
  isAdmin?: boolean;
}

/** Finds who a token signs in, and gathers what that user may do. */
@Injectable()
export class CallerSignIn implements SignIn {
  private readonly administrators: Map<string, string>;
  private readonly verifier?: OidcVerifier;

  constructor(
    private readonly policies: Policies,
    private readonly config: ServiceConfig,
    logger: Logger,
  ) {
    this.administrators = new Map(config.apiTokens.map(({ user, token }) => [tokenDigest(token), user]));
    this.verifier = config.oidc && new OidcVerifier(config.oidc, logger);
  }

  async identify(token: string, request: Request): Promise<Principal | undefined> {
    const { oidc, serviceToken } = this.config;
    const isSession = token.startsWith(SESSION_PREFIX);
    const digest = isSession ? await digestOfSession(serviceToken, token) : tokenDigest(token);
    const administrator = this.administrators.get(digest);
    const isIssued = isSession || token.startsWith(API_TOKEN_PREFIX);
    const signed =
      !administrator && !isIssued && token.includes('.') ? await this.verifier?.verify(token) : undefined;
    if (!administrator && !isIssued && !signed) return undefined;

    const policy = (await this.policies.check()) ?? (administrator ? NO_POLICY : undefined);
    if (!policy)
      throw new Problem('unavailable', 'The objects service cannot be reached, so no rights can be checked');
    const identity: Identity | undefined = administrator
      ? { user: administrator, groups: [], isAdmin: true }
      : signed
        ? { ...signed, isAdmin: signed.groups.some((group) => group === oidc?.adminGroup) }
        : issuedToken(policy, digest);
    if (!identity) return undefined;
    const access = new Access({ layers: layersOf(identity, policy), files: filesOf(policy) });
    return {
      actor: identity.user,
      apiTokenDigest: isSession || signed ? undefined : digest,
      access: await unlockByHeader(access, policy, request.get(FILE_KEYS_HEADER)),
    };
  }
}

function issuedToken({ tokens }: Policy, digest: string): Identity | undefined {
  const found = tokens.find((each) => each.digest === digest);
  if (found?.revoked) throw new Problem('unauthenticated', 'The token was revoked');
  if (found && new Date(found.expiresAt).getTime() <= Date.now())
    throw new Problem('unauthenticated', `The token expired at ${found.expiresAt}`);
  return found;
}

function layersOf({ user, groups, scope, isAdmin }: Identity, { profiles }: Policy): Grant[][] {
  if (isAdmin) return [];
  const own = profiles.filter(
    (profile) => profile.users.includes(user) || profile.groups.some((group) => groups.includes(group)),
  );
  return [own.flatMap(({ grants }) => grants), ...(scope ? [scope] : [])];
}
