import { Injectable } from '@nestjs/common';
import { CONSOLE_PATH, type ConsoleSettings } from '@stowage/contracts';
import { Cache, ServiceConfig } from '@stowage/platform';
import express, { Router } from 'express';
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { RouterMiddleware } from '../routing/router-middleware';
import { discover } from '../sign-in/discovery';
import { redeemLink } from './sessions';

/** Relative to the built file, in `dist`. */
const FOLDER = fileURLToPath(new URL('console', import.meta.url));

function policy(nonce: string, providers: string[]): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    // The editor writes a style sheet of its own.
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data:",
    ["connect-src 'self'", ...providers].join(' '),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** All that is served without a token: the console's files, which hold no data, and its sign-in. */
@Injectable()
export class ConsoleFiles extends RouterMiddleware {
  constructor(config: ServiceConfig, cache: Cache) {
    super();
    this.router
      .get('/', (_, response) => response.redirect(`${CONSOLE_PATH}/`))
      .use(CONSOLE_PATH, consoleRoutes(config, cache));
  }
}

function consoleRoutes({ oidc, serviceToken }: ServiceConfig, cache: Cache): Router {
  const settings: ConsoleSettings = {
    oidc: oidc?.clientId ? { issuer: oidc.issuer, clientId: oidc.clientId, scope: oidc.scope } : undefined,
  };
  let providers: string[] | undefined;

  /** The browser calls the provider's token endpoint, which can be on another host. */
  async function providerOrigins(): Promise<string[]> {
    if (!settings.oidc) return [];
    const originsOf = (...urls: string[]) => [...new Set(urls.map((url) => new URL(url).origin))];
    const { issuer } = settings.oidc;
    providers ??= await discover(issuer).then(
      ({ token_endpoint = issuer }) => originsOf(issuer, token_endpoint),
      () => undefined,
    );
    return providers ?? originsOf(issuer);
  }

  const files = Router();
  files.use((_, response, next) => {
    response.set({
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
      'cross-origin-opener-policy': 'same-origin',
    });
    next();
  });
  files.use(
    '/assets',
    express.static(`${FOLDER}/assets`, { immutable: true, maxAge: '1y', index: false, fallthrough: false }),
  );
  files.get('/settings.json', (_, response) => void response.json(settings));
  files.post('/session', express.json({ limit: 1024 }), async ({ body }, response) => {
    const token = await redeemLink(
      cache,
      serviceToken,
      String((body as { code?: string } | undefined)?.code),
    );
    response.set('cache-control', 'no-store').json({ token });
  });
  files.get('/{*view}', async (_, response) => {
    const nonce = randomBytes(16).toString('base64');
    response.set({
      'content-security-policy': policy(nonce, await providerOrigins()),
      'cache-control': 'no-store',
    });
    response.type('html').send((await readFile(`${FOLDER}/index.html`, 'utf8')).replace('NONCE', nonce));
  });
  return files;
}
