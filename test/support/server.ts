import { once } from 'node:events';
import { createServer } from 'node:http';

/** An HTTP server on loopback. `requests` lists what it was asked, in order. */
export async function startServer(handler) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ method: request.method, url: request.url, headers: request.headers });
    handler(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  return { host, origin: `http://${host}`, requests, close: () => server.close().closeAllConnections() };
}
