import { once } from 'node:events';
import { createServer } from 'node:http';
import { until } from './api.js';

/** A receiver on loopback. */
export async function startReceiver() {
  let status = 204;
  const server = createServer((_, response) => response.writeHead(status).end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const host = `127.0.0.1:${server.address().port}`;

  /** Leaves a webhook that has delivered the stowing of TAKEN, and owes that of REFUSED and QUEUED. */
  async function fallBehind(api) {
    const stow = (name) =>
      api.put(`/v1/libraries/HOOKED/objects/${name}`, { type: 'P', text: 'END', stow: true });
    const state = async () => (await api.get('/v1/webhooks')).items[0];
    const url = `http://${host}/in`;
    const { secret } = await api.put('/v1/webhooks/BUILD', { url, library: 'HOOKED', type: 'object.*' });
    await stow('TAKEN');
    await until('the webhook has delivered', async () => (await state()).lag === 0);
    status = 503;
    await stow('REFUSED');
    await stow('QUEUED');
    await until('the webhook has failed', async () => (await state()).failures > 0);
    return { host, secret };
  }

  return { host, fallBehind, close: () => server.close().closeAllConnections() };
}
