import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { MemoryAgent } from './memory-agent';

function connect(answer) {
  const server = createServer(answer);
  const agent = new MemoryAgent(() => server);
  return { server, open: () => request('http://objects/', { agent, method: 'POST' }) };
}
const replyTo = async (outgoing) => (await once(outgoing, 'response'))[0];

test('a large body arrives whole in both directions, and the connection is used again', async () => {
  const { server, open } = connect((incoming, response) => incoming.pipe(response));
  let connections = 0;
  server.on('connection', () => connections++);
  const pieces = Array.from({ length: 200 }, (_, index) => Buffer.alloc(50_000, index));
  for (const round of [1, 2]) {
    const outgoing = Readable.from(pieces).pipe(open());
    expect((await buffer(await replyTo(outgoing))).equals(Buffer.concat(pieces)), `round ${round}`).toBe(
      true,
    );
    await setImmediate();
  }
  expect(connections).toBe(1);
});

test('a reader that does not read holds the writer back, and its leaving ends the reply', async () => {
  let written = 0;
  function* endless() {
    for (;;) yield Buffer.alloc(10_000, written++);
  }
  let ended;
  const ending = new Promise((resolve) => (ended = resolve));
  const outgoing = connect((_, response) => pipeline(Readable.from(endless()), response, ended))
    .open()
    .end();
  const reply = await replyTo(outgoing);
  for (let turn = 0; turn < 100; turn++) await setImmediate();
  expect(written).toBeLessThan(100);

  reply.destroy();
  expect(await ending).toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
});

test('a caller that leaves is noticed by a handler that waits', async () => {
  const { server, open } = connect(() => undefined);
  const outgoing = open()
    .on('error', () => undefined)
    .end();
  const [, response] = await once(server, 'request');
  outgoing.destroy();
  await once(response, 'close');
  expect(response.writableEnded).toBe(false);
});

test('a reply that breaks off is an error, not a short reply', async () => {
  const { open } = connect((_, response) => response.write('half', () => response.destroy()));
  await expect(text(await replyTo(open().end()))).rejects.toThrow('aborted');
});
