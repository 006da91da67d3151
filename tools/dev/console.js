import { once } from 'node:events';
import http from 'node:http';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { createServer } from 'vite';

/** A session ends with the server that gave it, so here the browser keeps the owner's token in its place. */
const keepToken = {
  name: 'keep-token',
  transformIndexHtml: () => [
    {
      tag: 'script',
      children: `if (location.hash.startsWith('#token=')) {
        localStorage.setItem('stowage.session', location.hash.slice('#token='.length));
        history.replaceState(null, '', location.pathname + location.search);
      }`,
    },
  ],
};

/** Vite serves the console from source, and passes all else on to the gateway. */
export async function startConsole({ root, port, gatewayUrl }) {
  // With a listener of its own, Vite would end the process on SIGTERM before the server has stopped.
  const listener = http.createServer();
  await once(listener.listen(port, '127.0.0.1'), 'listening').catch((cause) => {
    throw cause.code === 'EADDRINUSE'
      ? new Error(`Port ${port} is in use: set STOWAGE_PORT to another`)
      : cause;
  });
  const vite = await createServer({
    configFile: join(root, 'apps/console/vite.config.js'),
    cacheDir: join(root, '.cache/vite'),
    clearScreen: false,
    plugins: [react(), keepToken],
    server: {
      middlewareMode: true,
      ws: { server: listener },
      // Otherwise it serves the whole project, with the token and the password in .cache.
      fs: { allow: ['apps/console', 'libs', 'node_modules', '.cache/vite'].map((path) => join(root, path)) },
      proxy: { '^/(?!console/)': gatewayUrl, '^/console/(settings\\.json|session)$': gatewayUrl },
    },
  });
  listener.on('request', (request, response) => vite.middlewares(request, response));

  const url = `http://127.0.0.1:${listener.address().port}`;
  async function stop() {
    await vite.close();
    listener.close().closeAllConnections();
  }
  return { url, signInLink: (token) => `${url}/console/#token=${token}`, stop };
}
