import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 120_000;

/** Calls the API, and fails on a refusal. A Buffer travels as bytes, and anything else as JSON. */
export function apiOf(url, token, retries = []) {
  async function send(method, path, body, headers) {
    const isBytes = Buffer.isBuffer(body);
    const response = await fetch(url + path, {
      method,
      body: isBytes ? body : JSON.stringify(body),
      headers: {
        authorization: `Bearer ${token}`,
        'content-type': isBytes ? 'application/octet-stream' : 'application/json',
        ...headers,
      },
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    const isJson = response.headers.get('content-type').includes('json');
    return isJson ? response.json() : Buffer.from(await response.arrayBuffer());
  }
  const sender = (method) => (path, body, headers) => send(method, path, body, headers);

  return {
    get: sender('GET'),
    put: sender('PUT'),
    post: sender('POST'),
    patch: sender('PATCH'),
    delete: sender('DELETE'),
    /** Posts with an idempotency key, and adds the request and its reply to `retries`. */
    async postWithKey(key, path, body) {
      const reply = await send('POST', path, body, { 'idempotency-key': key });
      retries.push({ key, path, body, reply });
      return reply;
    },
  };
}

export async function until(what, isSo) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`Waited in vain until ${what}`);
    await sleep(100);
  }
}
