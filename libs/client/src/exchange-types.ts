import type { RouteDefinition } from '@stowage/contracts';
import type { Agent } from 'node:http';
import type { Writable } from 'node:stream';

/** What a caller has to know of a route. */
export type Endpoint = Pick<RouteDefinition, 'method' | 'path' | 'upload' | 'download' | 'command'>;

export interface ExchangeOptions {
  headers: Record<string, string>;
  signal?: AbortSignal;
  sink?: Writable;
  silenceMs?: number;
  agent?: Agent;
}

export interface Reply {
  status: number;
  header(name: string): string | undefined;
  body: Uint8Array;
}
