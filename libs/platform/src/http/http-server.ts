import {
  Module,
  type INestApplicationContext,
  type LoggerService,
  type NestMiddleware,
  type Type,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter, type NestExpressApplication } from '@nestjs/platform-express';
import { publicRoutes } from '@stowage/contracts';
import type { ReadPriority } from '@stowage/event-store';
import express, { type RequestHandler } from 'express';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import { pinoHttp } from 'pino-http';
import 'reflect-metadata';
import { requestMetrics } from '../operations/metrics';
import { requestSpans } from '../operations/tracing';
import { PlatformModule, type Infrastructure } from '../service/platform.module';
import { authentication, byServiceToken } from './authentication';
import { ConsistencyInterceptor } from './consistency-interceptor';
import { ProblemFilter } from './problem-filter';
import { readsFirst } from './reads-first';

/** Longer than a load balancer keeps an idle connection, so that it closes first. */
const KEEP_ALIVE_MS = 65_000;
/** Room for a caller's grants, or a token with many groups. */
const MAX_HEADER_BYTES = 512 * 1024;
const DRAIN_MS = 20_000;

export interface HttpServer {
  app: INestApplicationContext;
  server: Server;
  listen: () => Promise<string>;
  /** Stops accepting, and lets the requests under way finish. */
  close: () => Promise<void>;
}

@Module({})
class RootModule {}

export async function createHttpServer(
  infrastructure: Infrastructure,
  logger: Logger,
  readPriority: ReadPriority,
): Promise<HttpServer> {
  const { service, config, shutdown } = infrastructure;
  const app = await NestFactory.create<NestExpressApplication>(
    { module: RootModule, imports: [PlatformModule.forRoot(infrastructure), service.module] },
    new ExpressAdapter(),
    { logger: nestLogger(logger), bodyParser: false, abortOnError: false },
  );
  // Middleware that a module configures would run only after authentication and the body parser.
  const use = (types: Type<NestMiddleware>[] = []) => {
    for (const middleware of types.map((type) => app.get(type))) app.use(middleware.use.bind(middleware));
  };
  app.disable('x-powered-by').disable('etag');
  if (logger.isLevelEnabled('info')) app.use(requestLog(logger));
  app.use(readsFirst(readPriority), requestMetrics(service.name), requestSpans(service.name));
  use(service.openMiddleware);
  app.use(
    authentication(service.signIn ? app.get(service.signIn) : byServiceToken(config), config.metricsToken),
  );
  use(service.middleware);
  app.use(jsonBodies(config.maxBodyMiB));
  app.useGlobalFilters(new ProblemFilter(logger, shutdown));
  app.useGlobalInterceptors(new ConsistencyInterceptor());

  const server: Server = app.getHttpServer();
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  Object.assign(server, { maxHeaderSize: MAX_HEADER_BYTES });
  await app.init();

  async function listen(): Promise<string> {
    await app.listen(config.port, config.host);
    const host = config.host.includes(':') ? `[${config.host}]` : config.host;
    return `http://${host}:${(server.address() as AddressInfo).port}`;
  }
  return { app, server, listen, close: () => drain(server, () => app.close()) };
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
