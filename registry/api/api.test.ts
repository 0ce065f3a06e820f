import { call, serve } from '../../e2e/support/http.js';
import { startTestRegistry } from '../../e2e/support/inProcess.js';
import { waitFor } from '../../e2e/support/waitFor.js';

const SDL = 'type Query { ping: String }';
const NODE = { url: 'http://127.0.0.1:5001', graphql: { sdl: SDL } };

async function start(settings) {
  const registry = await startTestRegistry(settings);
  const api = (method, path, body, headers) =>
    call(method, `${registry.url}/v1${path}`, body, headers);
  return {
    ...registry,
    api,
    put: (cluster, body, id = 'n1') => api('PUT', `/clusters/${cluster}/nodes/${id}`, body),
    clusters: async () => (await api('GET', '/topology')).body.clusters,
  };
}

test('a registration is idempotent, and its schema can be read back', async () => {
  const { put, api, clusters } = await start();
  const resources = [{ name: 'exports', path: '/exports' }];
  const first = await put('a', { ...NODE, resources });
  const { schemaHash } = first.body;

  expect(first.body).toMatchObject({ state: 'active', errors: [] });
  expect((await put('a', { ...NODE, resources })).body).toEqual(first.body);
  expect(await clusters()).toMatchObject([
    { name: 'a', schemaHash, resources, nodes: [{ id: 'n1', url: NODE.url }] },
  ]);
  expect((await api('GET', `/schemas/${schemaHash}`)).text).toBe(SDL);
  expect((await api('GET', '/supergraph')).text).toContain('ping: String');
});

test('SDL comes from a location or from _service, and no redirect is followed', async () => {
  const { put, clusters } = await start();
  const { url } = await serve((request, response) => {
    if (request.url === '/sdl') response.end(Buffer.from(`\uFEFF${SDL}`, 'utf16le'));
    else if (request.url === '/moved') response.writeHead(302, { location: '/sdl' }).end();
    else response.end(JSON.stringify({ data: { _service: { sdl: 'type Query { b: ID }' } } }));
  });

  expect((await put('a', { url, graphql: { schemaLocation: '/sdl' } })).body.state).toBe('active');
  expect((await put('b', { url, graphql: {} })).body.state).toBe('active');
  expect(await put('c', { url, graphql: { schemaLocation: '/moved' } })).toMatchObject({
    status: 422,
    body: { message: expect.stringContaining('redirects are not followed') },
  });
  expect(await clusters()).toMatchObject([{ name: 'a', schemaLocation: '/sdl' }, { name: 'b' }]);
});

test('a lease expires without heartbeats, and the cluster keeps its schema', async () => {
  const { put, api, clusters } = await start();
  const { schemaHash } = (await put('a', NODE)).body;
  const heartbeat = async () => (await api('POST', '/clusters/a/nodes/n1/heartbeat')).status;
  expect(await heartbeat()).toBe(204);

  await put('a', { ...NODE, ttlMs: 1000 });

  await waitFor(async () => expect(await clusters()).toMatchObject([{ schemaHash, nodes: [] }]));
  expect(await heartbeat()).toBe(404);
});

test('a schema that does not compose waits, and becomes active when it can', async () => {
  const { put, clusters } = await start();
  const extension = 'extend type Book @key(fields: "id") { id: ID! @external stars: Int }';
  const waiting = await put('stars', { ...NODE, graphql: { sdl: extension } });
  expect(waiting.body).toMatchObject({
    state: 'waiting',
    errors: expect.arrayContaining([expect.anything()]),
  });

  const books = 'type Query { book: Book } type Book @key(fields: "id") { id: ID! }';
  await put('books', { ...NODE, graphql: { sdl: books } });

  expect((await clusters()).find(({ name }) => name === 'stars').schemaHash).toBe(
    waiting.body.schemaHash,
  );
});

test('a poll is held until the topology changes', async () => {
  const { put, api } = await start();
  const headers = { 'if-none-match': (await api('GET', '/topology')).headers.get('etag') };
  expect((await api('GET', '/topology?waitMs=20', undefined, headers)).status).toBe(304);

  const poll = api('GET', '/topology?waitMs=60000', undefined, headers);
  await put('a', { url: NODE.url });

  expect((await poll).body.clusters).toMatchObject([{ name: 'a' }]);
});

test('with a token, every /v1 route needs it', async () => {
  const { api, url } = await start({ registry: { token: 'right' } });
  expect((await api('GET', '/topology')).status).toBe(401);
  expect(
    (await api('PUT', '/clusters/a/nodes/n', NODE, { authorization: 'Bearer wrong' })).status,
  ).toBe(401);
  expect((await api('GET', '/topology', undefined, { authorization: 'Bearer right' })).status).toBe(
    200,
  );
  expect((await call('GET', `${url}/health/ready`)).status).toBe(200);
});

test('without a token, a web page from elsewhere is refused', async () => {
  const { api } = await start();
  expect(
    (await api('PUT', '/clusters/a/nodes/n', NODE, { origin: 'http://127.0.0.1:9' })).status,
  ).toBe(403);
});

test('bad registrations get a 4xx that names the cause, and store nothing', async () => {
  const { put, clusters } = await start({ registry: { maxSdlBytes: 2000 } });
  const cases = [
    ['{"url": ', 400, /not valid JSON/],
    [{}, 400, /^url: /],
    [{ ...NODE, ttlMs: 999 }, 400, /^ttlMs: /],
    [{ url: 'file:///etc' }, 400, /^url: /],
    [{ ...NODE, graphql: { schemaLocation: '//127.0.0.2/sdl' } }, 400, /schemaLocation/],
    [{ ...NODE, graphql: { sdl: 'type Query {\n  a }' } }, 400, /^SDL:2:5: Syntax Error/],
    [{ ...NODE, graphql: { sdl: SDL + ' '.repeat(2000) } }, 413, /larger than 2000 bytes/],
  ];
  for (const [body, status, message] of cases) {
    expect(await put('a', body)).toMatchObject({
      status,
      body: { message: expect.stringMatching(message) },
    });
  }
  expect((await put('a%20b', NODE)).status).toBe(400);
  expect(await clusters()).toEqual([]);
});
