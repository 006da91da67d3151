import {
  CONSISTENCY_HEADER,
  DRY_RUN_HEADER,
  Problem,
  publicRoutes,
  STOPPED_HEADER,
  TERMINAL_HEADER,
  type ServiceName,
} from '@stowage/contracts';
import { onBehalfOf, principalOf, traceHeaders, type Runtime } from '@stowage/platform';
import { Router, type RequestHandler } from 'express';
import http, { type IncomingHttpHeaders } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream';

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
export function forwarding(runtime: Runtime): Router {
  const router = Router();
  for (const { service, method, path } of Object.values(publicRoutes)) {
    if (service === 'gateway') continue;
    router[method.toLowerCase() as Lowercase<typeof method>](path, forwardTo(service, runtime));
  }
  return router;
}

function forwardTo(service: ServiceName, runtime: Runtime): RequestHandler {
  return (request, response, next) => {
    const headers = {
      ...pick(request.headers, REQUEST_HEADERS),
      // Without it, Node would send the body of a GET unframed, to be read as a second request.
      ...(request.headers['transfer-encoding'] && { 'transfer-encoding': 'chunked' }),
      authorization: `Bearer ${runtime.config.serviceToken}`,
      ...onBehalfOf(principalOf(request)),
      ...traceHeaders(),
    };
    const neighbour = runtime.neighbours.get(service);
    if (neighbour) return neighbour.answer(Object.assign(request, { headers }), response);

    const url = new URL(runtime.urlOf(service));
    const options = { method: request.method, path: request.originalUrl, headers };
    const upstream = (url.protocol === 'https:' ? https : http).request(url, options, (reply) => {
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
  };
}

function pick(headers: IncomingHttpHeaders, names: string[]): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => names.includes(name)));
}
