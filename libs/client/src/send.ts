import { Problem, PROBLEMS, type ProblemCode, type ProblemDocument } from '@stowage/contracts';
import { exchange } from './exchange';
import type { Endpoint, ExchangeOptions, Reply } from './exchange-types';

type Scalar = string | number | undefined;

export interface RequestParts {
  params?: Record<string, Scalar>;
  query?: Record<string, Scalar>;
  body?: unknown;
}

/** One HTTP exchange. Whatever is not a success is thrown as a Problem. */
export async function send(
  baseUrl: string,
  route: Endpoint,
  request: RequestParts,
  options: ExchangeOptions,
): Promise<Reply> {
  const url = urlOf(baseUrl, route, request);
  const reply = await exchange(url, route, request.body, options).catch((cause: Error) => {
    throw options.signal?.aborted || cause instanceof Problem ? cause : unreachable(baseUrl, cause);
  });
  if (reply.status >= 300) throw problemOf(baseUrl, reply);
  return reply;
}

export const unreachable = (baseUrl: string, cause: Error) =>
  new Problem('unavailable', `Cannot reach ${baseUrl}: ${cause.message}`, { cause });

/** A proxy in between answers without a problem document. */
const CODE_OF_STATUS: Record<number, ProblemCode> = {
  401: 'unauthenticated',
  403: 'forbidden',
  413: 'too-large',
  429: 'rate-limited',
};

export function problemOf(baseUrl: string, reply: Reply): Problem {
  const isProblem = reply.header('content-type')?.startsWith('application/problem+json');
  const document = isProblem
    ? (JSON.parse(new TextDecoder().decode(reply.body)) as Partial<ProblemDocument>)
    : {};
  // A later release may know more codes.
  const code =
    document.code && document.code in PROBLEMS
      ? document.code
      : (CODE_OF_STATUS[reply.status] ??
        (document.code && reply.status < 500 ? 'invalid-request' : 'unavailable'));
  const problem = new Problem(code, document.detail ?? `${baseUrl} answered ${reply.status}`);
  problem.retryAfterMs = Number(reply.header('retry-after')) * 1000 || undefined;
  return problem;
}

export function urlOf(baseUrl: string, route: Endpoint, { params = {}, query = {} }: RequestParts): URL {
  const path = route.path.replace(/:(\w+)/g, (_, name: string) => {
    const value = String(params[name] ?? '');
    // A URL cannot carry these: they would address another route.
    if (/^\.{0,2}$/.test(value)) throw new Problem('invalid-request', `${name}: "${value}" is not a name`);
    return encodeURIComponent(value);
  });
  const url = new URL(baseUrl.replace(/\/+$/, '') + path);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  return url;
}
