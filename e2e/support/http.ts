import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { cleanUp } from './cleanUp.js';

/** Sends JSON (or text as it is), and returns the status, headers, text and parsed body. */
export async function call(method, url, body, headers = {}) {
  const response = await fetch(url, {
    method,
    headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
    body: body === undefined || typeof body === 'string' ? body : JSON.stringify(body),
  });
  const received = await response.text();
  const isJson = received !== '' && /json/.test(response.headers.get('content-type') ?? '');
  return {
    status: response.status,
    headers: response.headers,
    text: received,
    body: isJson ? JSON.parse(received) : undefined,
  };
}

/** Runs a GraphQL operation, and returns the response's body. */
export async function query(url, source, variables, headers) {
  return (await call('POST', url, { query: source, variables }, headers)).body;
}

/** An HTTP server on loopback. `handle` gets the request, the response and the body's text. */
export async function serve(handle, port = 0) {
  const server = createServer((request, response) => {
    text(request).then(
      (body) => handle(request, response, body),
      () => response.destroy(),
    );
  }).listen(port, '127.0.0.1');
  await once(server, 'listening');
  const stop = () =>
    new Promise((resolve) => {
      server.close(resolve);
      server.closeAllConnections();
    });
  cleanUp(stop);
  const taken = server.address().port;
  return { url: `http://127.0.0.1:${taken}`, port: taken, server, stop };
}

/** A port that nothing listens on, for a server whose address must be known before it starts. */
export async function freePort() {
  // Below the range that the system hands out, so that no other suite gets it as its port 0.
  for (;;) {
    const port = 10_000 + Math.floor(Math.random() * 20_000);
    const probe = await serve(() => undefined, port).catch(() => undefined);
    if (!probe) continue;
    await probe.stop();
    return port;
  }
}
