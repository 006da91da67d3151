import { Access, HIDDEN, Problem, STOPPED_HEADER, type Claims } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import type { Request, RequestHandler, Response } from 'express';
import { createHash } from 'node:crypto';
import type { ServiceConfig } from '../config/config';

const ACTOR_HEADER = 'stowage-actor';
const CLAIMS_HEADER = 'stowage-claims';
const OPEN_PATHS = ['/health/live', '/health/ready'];
/** A browser cannot send a bearer token to a page, so these take the token as a password too. */
const DOCUMENTATION = /^\/(docs(\/|$)|(open|async)api\.json$|schemas\/)/;

export interface Principal {
  actor: string;
  access: Access;
  /** If the caller sent an API token. */
  apiTokenDigest?: string;
  noteStopped?: Caller['noteStopped'];
}
export interface SignIn {
  /** Undefined for a token that is not known. It may throw to give a better reason. */
  identify(token: string, request: Request): Principal | undefined | Promise<Principal | undefined>;
}

const signedIn = new WeakMap<Request, { principal: Principal; again: () => Promise<Principal> }>();

/** Comparing digests keeps the time taken independent of how much of a token is right. */
export const tokenDigest = (token: string) => createHash('sha256').update(token).digest('base64');

/** The headers with which one service acts for a caller at another. */
export function onBehalfOf({ actor, access }: Principal): Record<string, string> {
  return {
    [ACTOR_HEADER]: actor,
    [CLAIMS_HEADER]: Buffer.from(JSON.stringify(access.claims)).toString('base64'),
  };
}

export function byServiceToken({ serviceToken }: ServiceConfig): SignIn {
  const expected = tokenDigest(serviceToken);
  const identify: SignIn['identify'] = (token, request) => {
    if (tokenDigest(token) !== expected) return undefined;
    const claims = request.get(CLAIMS_HEADER);
    return {
      actor: request.get(ACTOR_HEADER) ?? 'stowage',
      access: claims
        ? new Access(JSON.parse(Buffer.from(claims, 'base64').toString()) as Claims)
        : Access.FULL,
    };
  };
  return { identify };
}

/** Runs ahead of routing and body parsing, so that no route can be left open by mistake. */
export function authentication(signIn: SignIn, metricsToken?: string): RequestHandler {
  return async (request, response, next) => {
    if (OPEN_PATHS.includes(request.path)) return next();
    const isPage = request.method === 'GET' && DOCUMENTATION.test(request.path);
    const token = tokenOf(request, isPage);
    response.set('www-authenticate', `${isPage ? 'Basic' : 'Bearer'} realm="Stowage"`);
    if (!token) throw new Problem('unauthenticated', 'Send the header "Authorization: Bearer <token>"');
    const isScraper =
      request.path === '/metrics' && metricsToken && tokenDigest(token) === tokenDigest(metricsToken);
    const again = async () => {
      const principal = isScraper
        ? { actor: 'metrics', access: Access.FULL }
        : await signIn.identify(token, request);
      if (!principal) throw new Problem('unauthenticated', 'The token is not known');
      return principal;
    };
    const principal = await again();
    response.removeHeader('www-authenticate');
    signedIn.set(request, {
      principal: { ...principal, noteStopped: stoppedNote(response, principal.access) },
      again,
    });
    next();
  };
}

function signInOf(request: Request) {
  const found = signedIn.get(request);
  if (!found) throw new Problem('unauthenticated', 'The request has no actor');
  return found;
}

export const principalOf = (request: Request): Principal => signInOf(request).principal;

/** For a request that lasts: its token may have expired, or lost rights. */
export const identifyAgain = (request: Request): Promise<Principal> => signInOf(request).again();

function stoppedNote(response: Response, access: Access): Principal['noteStopped'] {
  const noted = new Set<string>();
  return (libraries) => {
    for (const library of libraries) noted.add(access.allows('read', library) ? library : HIDDEN);
    if (noted.size > 0 && !response.headersSent) response.set(STOPPED_HEADER, [...noted].join());
  };
}

function tokenOf(request: Request, acceptBasic: boolean): string | undefined {
  const [scheme, credentials] = (request.get('authorization') ?? '').split(/ +/);
  if (scheme?.toLowerCase() === 'bearer') return credentials;
  if (!acceptBasic || scheme?.toLowerCase() !== 'basic' || !credentials) return undefined;
  const userAndPassword = Buffer.from(credentials, 'base64').toString();
  return userAndPassword.slice(userAndPassword.indexOf(':') + 1);
}
