import type { Endpoint, ExchangeOptions, Reply } from './exchange-types';

/** Takes the place of `exchange` where there is no `node:http`. An upload is bytes or a Blob. */
export async function exchange(
  url: URL,
  { method, upload }: Endpoint,
  body: unknown,
  { headers, signal }: ExchangeOptions,
): Promise<Reply> {
  const type = upload ? 'application/octet-stream' : 'application/json';
  const response = await fetch(url, {
    method,
    signal,
    headers: body === undefined ? headers : { ...headers, 'content-type': type },
    body: upload ? (body as Blob) : JSON.stringify(body),
  });
  return replyOf(response);
}

export async function replyOf(response: Response): Promise<Reply> {
  return {
    status: response.status,
    header: (name) => response.headers.get(name) ?? undefined,
    body: new Uint8Array(await response.arrayBuffer()),
  };
}
