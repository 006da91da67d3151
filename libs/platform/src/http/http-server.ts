import { Module, type INestApplicationContext, type LoggerService, type Provider } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter, type NestExpressApplication } from '@nestjs/platform-express';
import { publicRoutes } from '@stowage/contracts';
import express, { type RequestHandler } from 'express';
import type { RequestListener, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import { pinoHttp } from 'pino-http';
import 'reflect-metadata';
import { Cache } from '../cache/cache';
import { requestMetrics } from '../operations/metrics';
import { OperatorController } from '../operations/operator.controller';
import { requestSpans } from '../operations/tracing';
import type { Runtime } from '../service/runtime';
import { authentication, byServiceToken } from './authentication';
import { ConsistencyInterceptor } from './consistency-interceptor';
import { LogController } from './log.controller';
import { ProblemFilter } from './problem-filter';
import { readsFirst } from './reads-first';
import { StatusController } from './status.controller';

/** Longer than a load balancer keeps an idle connection, so that it closes first. */
const KEEP_ALIVE_MS = 65_000;
/** Room for a caller's grants, or a token with many groups. */
const MAX_HEADER_BYTES = 512 * 1024;
const DRAIN_MS = 20_000;

export interface HttpServer {
  url: string;
  app: INestApplicationContext;
  answer: RequestListener;
  /** Stops accepting, and lets the requests under way finish. */
  close(): Promise<void>;
}

@Module({})
class ServiceModule {}

export async function startHttpServer(
  runtime: Runtime,
  infrastructure: Provider[],
  cache: Cache,
): Promise<HttpServer> {
  const { service, config, logger } = runtime;
  const app = await NestFactory.create<NestExpressApplication>(
    {
      module: ServiceModule,
      controllers: [
        StatusController,
        ...(service.storage?.fold ? [LogController] : []),
        ...(service.storage ? [OperatorController] : []),
        ...service.controllers,
      ],
      providers: [
        ...infrastructure,
        ...service.providers,
        ...service.consumers.map(({ handler }) => handler),
        ...(service.workers ?? []),
      ],
    },
    new ExpressAdapter(),
    { logger: nestLogger(logger), bodyParser: false, abortOnError: false },
  );
  app.disable('x-powered-by').disable('etag');
  if (logger.isLevelEnabled('info')) app.use(requestLog(logger));
  app.use(readsFirst, requestMetrics(service.name), requestSpans(service.name));
  if (service.openMiddleware) app.use(service.openMiddleware(runtime, cache));
  app.use(authentication(service.identify?.(runtime) ?? byServiceToken(config), config.metricsToken));
  if (service.middleware) app.use(service.middleware(runtime, cache));
  app.use(jsonBodies(config.maxBodyMiB));
  app.useGlobalFilters(new ProblemFilter(runtime));
  app.useGlobalInterceptors(new ConsistencyInterceptor());

  const server: Server = app.getHttpServer();
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  Object.assign(server, { maxHeaderSize: MAX_HEADER_BYTES });
  await app.listen(config.port, config.host);
  const { port } = server.address() as AddressInfo;
  const host = config.host.includes(':') ? `[${config.host}]` : config.host;
  return {
    url: `http://${host}:${port}`,
    app,
    answer: app.getHttpAdapter().getInstance(),
    close: () => drain(server, () => app.close()),
  };
}

async function drain(server: Server, close: () => Promise<void>): Promise<void> {
  // A connection that was busy when closing began would otherwise stay open for reuse.
  const sweeper = setInterval(() => server.closeIdleConnections(), 20);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await close();
  clearInterval(sweeper);
  clearTimeout(deadline);
}

/** An upload is bytes, whatever its Content-Type claims. */
function jsonBodies(limitMiB: number): RequestHandler {
  const parse = express.json({ limit: limitMiB * 2 ** 20 });
  const uploadPaths: string[] = Object.values(publicRoutes).flatMap((route) =>
    'upload' in route ? route.path : [],
  );
  return (request, response, next) =>
    uploadPaths.includes(request.path) ? next() : parse(request, response, next);
}

function requestLog(logger: Logger): RequestHandler {
  return pinoHttp({
    logger,
    autoLogging: { ignore: ({ url = '' }) => /^\/(health\/|internal\/|metrics$)/.test(url) },
    // Headers are left out: they hold the token.
    serializers: {
      req: ({ method, url }: { method: string; url: string }) => ({ method, url }),
      res: ({ statusCode }: { statusCode: number }) => ({ statusCode }),
    },
  });
}

function nestLogger(logger: Logger): LoggerService {
  const at = (level: 'debug' | 'warn') => (message: unknown) => logger[level](String(message));
  // Nest's errors are also thrown, and reported where they are caught.
  return { log: at('debug'), error: at('debug'), warn: at('warn') };
}
