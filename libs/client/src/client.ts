import {
  CONSISTENCY_HEADER,
  gatherContents,
  MAX_HASHES_PER_READ,
  mergeTokens,
  Problem,
  STOPPED_HEADER,
  unpackContents,
  type Operation,
  type Page,
  type ReplyOf,
  type RequestOf,
} from '@stowage/contracts';
import type { Agent } from 'node:http';
import type { Writable } from 'node:stream';
import { withRetries, type RetryOptions } from './retries';
import { routeTable } from './route-table';
import { send, type RequestParts } from './send';
import { subscribe, type Delivery, type SubscribeOptions } from './subscribe';

export interface ClientOptions extends RetryOptions {
  url: string;
  token: string;
  /** Sent with every request. */
  headers?: Record<string, string>;
  /** How long a server may be silent before it counts as unreachable. Default: five minutes. */
  silenceMs?: number;
  /** Makes the connections of `call`, in Node. */
  agent?: Agent;
  /** Hears of libraries whose latest changes a reply may lack. */
  onStopped?: (libraries: string[]) => void;
  /** Of another client's writes, which this one's reads are to see. */
  consistencyToken?: string;
}

export interface CallOptions extends Pick<RetryOptions, 'retryMs' | 'wasUnderWay'> {
  /** Default: a new one for each command, which its retries share. */
  idempotencyKey?: string;
  signal?: AbortSignal;
  /** Takes a download in place of the reply. */
  sink?: Writable;
}

export type PagedOperation = {
  [Name in Operation]: 'next' extends keyof ReplyOf<Name> ? Name : never;
}[Operation];
export type ItemOf<Name extends Operation> = ReplyOf<Name> extends Page<infer Item> ? Item : never;

/** Calls the API by operation name. Its reads see its own earlier writes. */
export class StowageClient {
  /** Covers every write that this client has made. */
  consistencyToken?: string;

  constructor(private readonly options: ClientOptions) {
    this.consistencyToken = options.consistencyToken;
  }

  get url(): string {
    return this.options.url;
  }

  async call<Name extends Operation>(
    operation: Name,
    request: RequestOf<Name>,
    { idempotencyKey, signal, sink, ...retries }: CallOptions = {},
  ): Promise<ReplyOf<Name>> {
    const route = routeTable[operation];
    const { url, silenceMs, agent, ...policy } = { ...this.options, ...retries };
    const { body } = request as RequestParts;
    // A second undo without an ID would find another last command.
    const takesKey =
      route.command && (operation !== 'undo' || Boolean((body as { commandId?: string }).commandId));
    const key = idempotencyKey ?? (takesKey && policy.retryMs !== 0 ? newKey() : undefined);
    const isStreamed = Boolean(sink ?? (route.upload && !(body instanceof Uint8Array)));
    const headers = { ...this.headers(), ...(key && { 'idempotency-key': key }) };
    const response = await withRetries(
      () => send(url, route, request, { headers, signal, sink, silenceMs, agent }),
      {
        ...policy,
        signal,
        isRepeatable: !isStreamed && (!route.command || key !== undefined),
        isUsedUp: isStreamed && !sink,
      },
    ).catch((error: unknown) => {
      // The writes that the token stood for are gone. The caller hears of it once.
      if (error instanceof Problem && error.code === 'log-changed') this.consistencyToken = undefined;
      throw error;
    });
    const [token, stopped] = [response.header(CONSISTENCY_HEADER), response.header(STOPPED_HEADER)];
    if (token) this.consistencyToken = mergeTokens([token, this.consistencyToken ?? token]);
    if (stopped) this.options.onStopped?.(stopped.split(','));
    return (
      route.download ? response.body : JSON.parse(new TextDecoder().decode(response.body))
    ) as ReplyOf<Name>;
  }

  /** The events of one log as they happen, each once and in order. It outlasts outages, until its signal aborts. */
  subscribe(options: SubscribeOptions = {}): AsyncGenerator<Delivery> {
    return subscribe(this.options.url, this.headers(), { onWait: this.options.onWait, ...options });
  }

  async *pages<Name extends PagedOperation>(
    operation: Name,
    request: RequestOf<Name>,
  ): AsyncGenerator<ReplyOf<Name>> {
    let cursor: string | undefined;
    do {
      const query = { ...(request as RequestParts).query, cursor };
      const page = await this.call(operation, { ...request, query });
      yield page;
      cursor = (page as Page<unknown>).next;
    } while (cursor);
  }

  /** The items of every page of a list. */
  async all<Name extends PagedOperation>(operation: Name, request: RequestOf<Name>): Promise<ItemOf<Name>[]> {
    const pages: unknown[][] = [];
    for await (const page of this.pages(operation, request)) pages.push(page.items);
    return pages.flat() as ItemOf<Name>[];
  }

  /** Content by hash, in as many requests as it takes. */
  contents(
    hashes: Iterable<string>,
    operation: 'readContents' | 'readOwnContents' = 'readContents',
  ): Promise<Map<string, Buffer>> {
    return gatherContents(hashes, async (wanted) => {
      const body = { hashes: wanted.slice(0, MAX_HASHES_PER_READ) };
      if (operation === 'readOwnContents') return unpackContents(await this.call(operation, { body }));
      const { items } = await this.call(operation, { body });
      return items.map(({ hash, base64 }) => ({ hash, bytes: Buffer.from(base64, 'base64') }));
    });
  }

  private headers(): Record<string, string> {
    return {
      authorization: `Bearer ${this.options.token}`,
      ...(this.consistencyToken && { [CONSISTENCY_HEADER]: this.consistencyToken }),
      ...this.options.headers,
    };
  }
}

/** Browsers have `randomUUID` only on secure pages. */
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');
