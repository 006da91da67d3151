import http from 'node:http';

/** Sends requests over kept connections, and fails on any status but 200. */
export function httpTo({ url, token }) {
  const agent = new http.Agent({ keepAlive: true });
  return (path, { method = 'GET', body, headers } = {}) =>
    new Promise((resolve, reject) => {
      const options = {
        agent,
        method,
        headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...headers },
      };
      const request = http.request(url + path, options, (response) => {
        const pieces = [];
        response.on('data', (piece) => pieces.push(piece));
        response.on('end', () => {
          const text = Buffer.concat(pieces).toString();
          if (response.statusCode === 200) resolve(JSON.parse(text));
          else reject(Object.assign(new Error(`${path}: ${text}`), { status: response.statusCode }));
        });
      });
      request.on('error', reject).end(body && JSON.stringify(body));
    });
}

/** Asks again while the views are catching up. */
export async function patiently(request) {
  for (;;) {
    try {
      return await request();
    } catch (error) {
      if (!error.message.includes('views-behind')) throw error;
    }
  }
}
