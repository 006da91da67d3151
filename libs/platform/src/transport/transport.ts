import { StowageClient, type ClientOptions } from '@stowage/client';
import type { LogName, ServiceName } from '@stowage/contracts';
import type { ContentStore, EventLog, LogReader, TransactionGuard } from '@stowage/event-store';
import http, { type Agent, type ClientRequest, type RequestOptions, type Server } from 'node:http';
import https from 'node:https';
import type { ServiceConfig } from '../config/config';
import { traceHeaders } from '../operations/tracing';

/** A service that runs in this process. */
export interface LocalService {
  server: Server;
  log?: EventLog;
  contents?: ContentStore;
}

/** The one way to another service. Which implementation a process has is chosen when it starts. */
export abstract class Transport {
  protected readonly local = new Map<ServiceName, LocalService>();

  constructor(
    protected readonly config: Pick<ServiceConfig, 'serviceToken' | 'urls' | 'stallLimitMs'>,
    private readonly guard?: TransactionGuard,
  ) {}

  protected abstract endpointOf(service: ServiceName): { url: string; agent?: Agent };
  protected abstract readContents(service: LogName, hashes: Iterable<string>): Promise<Map<string, Buffer>>;
  protected abstract readerOf(service: LogName): LogReader;

  attach(name: ServiceName, service: LocalService): void {
    this.local.set(name, service);
  }

  /** Calls a service's routes. It does not try again: that is left to the original caller. */
  client(
    service: ServiceName,
    headers?: ClientOptions['headers'],
    more?: Pick<ClientOptions, 'onStopped' | 'silenceMs'>,
  ): StowageClient {
    this.guard?.requireNone(service);
    return new StowageClient({
      ...this.endpointOf(service),
      token: this.config.serviceToken,
      headers: { ...headers, ...traceHeaders() },
      patienceMs: 0,
      retryMs: 0,
      ...more,
    });
  }

  /** A bare request, for passing one on as a stream. */
  request(
    service: ServiceName,
    { headers, ...options }: Pick<RequestOptions, 'method' | 'path'> & { headers: http.OutgoingHttpHeaders },
  ): ClientRequest {
    const { url, agent } = this.endpointOf(service);
    return (url.startsWith('https:') ? https : http).request(url, {
      ...options,
      agent,
      headers: { ...headers, authorization: `Bearer ${this.config.serviceToken}`, ...traceHeaders() },
    });
  }

  logOf(service: LogName): LogReader {
    this.guard?.requireNone(service);
    return this.readerOf(service);
  }

  /** Content that one of the service's events names. */
  contentsOf(service: LogName, hashes: Iterable<string>): Promise<Map<string, Buffer>> {
    this.guard?.requireNone(service);
    return this.readContents(service, hashes);
  }

  async jsonOf<Value>(service: LogName, hash: string): Promise<Value> {
    const contents = await this.contentsOf(service, [hash]);
    return JSON.parse(contents.get(hash)!.toString()) as Value;
  }
}
