import * as z from 'zod';
import type { Right } from '../access';
import type { ServiceName } from '../events/envelope';
import { libraryName, xrefLibraryName } from '../values';

export interface RouteDefinition {
  /** The service that answers. An internal route has none: every service with a log serves it. */
  service?: ServiceName;
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  summary: string;
  /**
   * What a caller needs: in the library of the path, or in any if it has none. The handler then checks targets and
   * types, and leaves out what the caller may not read. Null lets in everyone who has signed in.
   */
  right?: Right | null;
  params?: z.ZodObject;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** The body is raw bytes. */
  upload?: true;
  /** The reply is raw bytes. */
  download?: true;
  /** The media type of a download that is text. */
  textType?: string;
  /** Asked with `Accept: text/event-stream`, it answers with server-sent events. */
  stream?: true;
  /** It changes something, and so honours `Idempotency-Key`. */
  command?: true;
  status?: number;
  reply: z.ZodType;
}

export type PublicRoute = RouteDefinition & Required<Pick<RouteDefinition, 'service' | 'right'>>;

/** Names the terminal or job of a command, for directory data. */
export const TERMINAL_HEADER = 'stowage-terminal';

export const inXrefLibrary = z.object({ library: xrefLibraryName });
export const inLibrary = z.object({ library: libraryName });

type Part = 'params' | 'query' | 'body';

/** What a handler receives, after validation. */
export type RouteInput<Route extends RouteDefinition> = {
  [Key in Part & keyof Route]: z.output<Route[Key]>;
};

/** What a caller sends. */
export type RouteRequest<Route extends RouteDefinition> = {
  [Key in Exclude<Part, 'query'> & keyof Route]: z.input<Route[Key]>;
} & {
  [Key in 'query' & keyof Route]?: z.input<Route[Key]>;
} & (Route extends { upload: true } ? { body: Uint8Array | Blob | AsyncIterable<Uint8Array> } : unknown);

export type RouteReply<Route extends RouteDefinition> = z.output<Route['reply']>;
