import { StowageClient, type ClientOptions } from '@stowage/client';
import type { LogName, ServiceName } from '@stowage/contracts';
import type { LogReader } from '@stowage/event-store';
import type { RequestListener } from 'node:http';
import type { Logger } from 'pino';
import type { ServiceConfig } from '../config/config';
import { UserExits } from '../exits/user-exits';
import { traceHeaders } from '../operations/tracing';
import type { ServiceDefinition } from './definition';
import type { Storage } from './storage';

/** The services that share a process. They reach each other's logs, contents and public routes without a socket. */
export type Neighbours = Map<ServiceName, Pick<Storage, 'log' | 'contents'> & { answer: RequestListener }>;

/** A running service's settings, and its way to the other services. */
export class Runtime {
  readonly exits: UserExits;
  ownLog?: LogReader;

  constructor(
    readonly service: ServiceDefinition,
    readonly config: ServiceConfig,
    readonly logger: Logger,
    /** Aborts when shutdown begins, to end long waits. */
    readonly stopping: AbortSignal,
    readonly neighbours: Neighbours = new Map(),
  ) {
    this.exits = new UserExits(config.exits, logger);
  }

  urlOf(peer: ServiceName): string {
    const url = this.config.urls[peer];
    if (!url) throw new Error(`The address of the ${peer} service is not configured`);
    return url;
  }

  client(
    peer: ServiceName,
    headers?: ClientOptions['headers'],
    more?: Pick<ClientOptions, 'onStopped' | 'silenceMs'>,
  ): StowageClient {
    return new StowageClient({
      url: this.urlOf(peer),
      token: this.config.serviceToken,
      headers: { ...headers, ...traceHeaders() },
      patienceMs: 0,
      retryMs: 0,
      ...more,
    });
  }

  logOf(peer: LogName): LogReader {
    const near = peer === this.service.name ? this.ownLog : this.neighbours.get(peer)?.log;
    if (near) return near;
    return {
      head: (signal) => this.impatient(peer).call('readLogHead', {}, { signal }),
      read: async (after, limit, waitMs, signal) =>
        (await this.impatient(peer, waitMs).call('readLog', { query: { after, limit, waitMs } }, { signal }))
          .items,
    };
  }

  /** A replica that is frozen or cut off must not hold up its readers. */
  private impatient(peer: LogName, waitMs = 0): StowageClient {
    return this.client(peer, {}, { silenceMs: waitMs + this.config.stallLimitMs });
  }

  /** Content that one of the peer's events names. */
  contentsOf(peer: LogName, hashes: Iterable<string>): Promise<Map<string, Buffer>> {
    return (
      this.neighbours.get(peer)?.contents?.getAll(hashes) ??
      this.impatient(peer).contents(hashes, 'readOwnContents')
    );
  }

  async jsonOf<Value>(peer: LogName, hash: string): Promise<Value> {
    const contents = await this.contentsOf(peer, [hash]);
    return JSON.parse(contents.get(hash)!.toString()) as Value;
  }
}
