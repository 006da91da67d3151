import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream/promises';
import type { Endpoint, ExchangeOptions, Reply } from './exchange-types';

const SILENCE_LIMIT_MS = 5 * 60 * 1000;

const replyOf = ({ statusCode, headers }: IncomingMessage, body: Buffer): Reply => ({
  status: statusCode!,
  header: (name) => headers[name] as string | undefined,
  body,
});

/** Not `fetch`, which costs a CLI call a third of its time and copies every body twice. */
export function exchange(
  url: URL,
  { method, upload }: Endpoint,
  body: unknown,
  { headers, signal, sink, agent, silenceMs = SILENCE_LIMIT_MS }: ExchangeOptions,
) {
  return new Promise<Reply>((resolve, reject) => {
    const outgoing = (url.protocol === 'https:' ? https : http).request(
      url,
      { headers, signal, agent, method },
      (response) => {
        if (sink && response.statusCode! < 300)
          return void pipeline(response, sink).then(
            () => resolve(replyOf(response, Buffer.alloc(0))),
            reject,
          );
        const pieces: Buffer[] = [];
        response.on('data', (piece: Buffer) => pieces.push(piece)).on('error', reject);
        response.on('end', () => {
          resolve(replyOf(response, Buffer.concat(pieces)));
          // A refusal can come while the upload is still under way.
          if (!outgoing.writableEnded) outgoing.destroy();
        });
      },
    );
    outgoing
      .on('error', reject)
      .setTimeout(silenceMs, () => outgoing.destroy(new Error('it does not answer')));
    if (body !== undefined)
      outgoing.setHeader('content-type', upload ? 'application/octet-stream' : 'application/json');
    if (!upload || body instanceof Uint8Array) outgoing.end(upload ? body : JSON.stringify(body));
    else
      pipeline(body instanceof Blob ? body.stream() : (body as AsyncIterable<Uint8Array>), outgoing).catch(
        reject,
      );
  });
}
