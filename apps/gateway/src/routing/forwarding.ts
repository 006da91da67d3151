import { Injectable } from '@nestjs/common';
import {
  CONSISTENCY_HEADER,
  DRY_RUN_HEADER,
  Problem,
  publicRoutes,
  STOPPED_HEADER,
  TERMINAL_HEADER,
  type ServiceName,
} from '@stowage/contracts';
import { dropPriority, onBehalfOf, principalOf, Transport } from '@stowage/platform';
import type { NextFunction, Request, Response } from 'express';
import type { IncomingHttpHeaders } from 'node:http';
import { pipeline } from 'node:stream';
import { CommitTimes, pointsInTime } from './commit-times';
import { RouterMiddleware } from './router-middleware';

/** Only these cross, so a caller can never name the actor or its rights, or reach a service with its own token. */
const REQUEST_HEADERS = [
  'content-type',
  'content-length',
  'idempotency-key',
  TERMINAL_HEADER,
  CONSISTENCY_HEADER,
  DRY_RUN_HEADER,
];
const REPLY_HEADERS = ['content-type', 'content-length', 'retry-after', CONSISTENCY_HEADER, STOPPED_HEADER];

/** Streams each public route to the service that owns it. */
@Injectable()
export class Forwarding extends RouterMiddleware {
  constructor(
    private readonly transport: Transport,
    commitTimes: CommitTimes,
  ) {
    super();
    for (const route of Object.values(publicRoutes)) {
      const { service, method, path } = route;
      if (service === 'gateway') continue;
      const points = pointsInTime(route);
      this.router[method.toLowerCase() as Lowercase<typeof method>](path, async (request, response, next) => {
        const atCommit = points.length > 0 ? await commitTimes.resolvedIn(request, route, points) : undefined;
        this.forward(service, request, response, next, atCommit);
      });
    }
  }

  private forward(
    service: ServiceName,
    request: Request,
    response: Response,
    next: NextFunction,
    atCommit?: string,
  ): void {
    const headers = {
      ...pick(request.headers, REQUEST_HEADERS),
      // The caller's token covers its own writes, and need not cover the sync of that commit.
      ...(atCommit && request.get(CONSISTENCY_HEADER) !== 'any' && { [CONSISTENCY_HEADER]: 'latest' }),
      // Without it, Node would send the body of a GET unframed, to be read as a second request.
      ...(request.headers['transfer-encoding'] && { 'transfer-encoding': 'chunked' }),
      ...onBehalfOf(principalOf(request)),
    };
    dropPriority(request);
    const upstream = this.transport.request(service, {
      method: request.method,
      path: atCommit ?? request.originalUrl,
      headers,
    });
    upstream.on('response', (reply) => {
      if (reply.statusCode === 401) {
        reply.resume();
        return next(new Problem('unavailable', `The ${service} service refuses the gateway's service token`));
      }
      response.writeHead(reply.statusCode!, pick(reply.headers, REPLY_HEADERS));
      pipeline(reply, response, () => undefined);
    });
    upstream.on('error', (error: NodeJS.ErrnoException) => {
      if (response.headersSent) return;
      next(new Problem('unavailable', `The ${service} service cannot be reached (${error.code})`));
    });
    response.on('close', () => {
      if (!response.writableFinished || !request.complete) upstream.destroy();
    });
    request.pipe(upstream);
  }
}

function pick(headers: IncomingHttpHeaders, names: string[]): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => names.includes(name)));
}
