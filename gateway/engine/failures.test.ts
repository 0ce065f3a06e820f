import { GraphQLError } from 'graphql';
import { waitFor } from '../../e2e/support/waitFor.js';
import { serveSubgraphs } from '../test-support/serveSubgraphs.js';

const refuse = (code) => new GraphQLError(`Refused: ${code}`, { extensions: { code } });

let graph;
let gateway;

beforeAll(async () => {
  graph = await serveSubgraphs({
    posts: {
      sdl: `type Query { posts: [Post!]! } type Post { id: ID! author: User editor: User }
        type User @key(fields: "id") { id: ID! age: Int }`,
      resolvers: {
        Query: {
          posts: () => [1, 2, 1].map((id, at) => ({ id: at, author: { id }, editor: { id } })),
        },
        User: { age: ({ id }) => (id === 1 ? refuse('AGE:PRIVATE') : 30) },
      },
    },
    users: {
      sdl: `type Query { count: Int } type Pet { name: String! }
        type User @key(fields: "id") { id: ID! name: String bio: String nick: String! pets: [Pet]
          age: Int @external adult: Boolean @requires(fields: "age") }`,
      resolvers: {
        Query: { count: () => 2 },
        User: {
          name: ({ id }) => `User ${id}`,
          bio: ({ id }) => (id === '1' ? refuse('BIO:HIDDEN') : 'Bio'),
          nick: ({ id }) => (id === '1' ? refuse('NICK:HIDDEN') : 'Nick'),
          pets: ({ id }) => [{ name: 'Rex' }, { name: id === '1' ? refuse('PET:HIDDEN') : 'Tom' }],
          adult: ({ age }) => age >= 18,
        },
      },
    },
  });
  gateway = await graph.startGateway({
    routing: { timeoutMs: 3000, maxResponseBytes: 2_000_000, ejectAfterFailures: 1000 },
  });
});

afterEach(() => {
  graph.intercept.users = undefined;
  graph.received.length = 0;
});

const summarise = ({ errors = [] }) =>
  errors.map(({ path, extensions }) => `${path?.join('.')} ${extensions.code}`);

describe('one failure gives one error at each place where its entity appears', () => {
  test('the entity is fetched once', async () => {
    const response = await gateway.query(
      '{ posts { by: author { about: bio } editor { about: bio } } }',
    );
    expect(summarise(response)).toEqual(
      ['0.by', '0.editor', '2.by', '2.editor'].map((place) => `posts.${place}.about BIO:HIDDEN`),
    );
    expect(response.errors[0]).toMatchObject({
      message: 'Refused: BIO:HIDDEN',
      extensions: { service: 'users' },
    });
    const sent = graph.received
      .filter(({ name }) => name === 'users')
      .flatMap(({ variables }) => Object.values(variables).flat());
    expect(sent).toHaveLength(2);
  });

  test('a non-null field, whichever of its siblings comes first', async () => {
    const response = await gateway.query('{ posts { author { name n: nick } } }');
    expect(response.data.posts.map(({ author }) => author)).toEqual([
      null,
      { name: 'User 2', n: 'Nick' },
      null,
    ]);
    expect(summarise(response)).toEqual([
      'posts.0.author.n NICK:HIDDEN',
      'posts.2.author.n NICK:HIDDEN',
    ]);
  });

  test('deep in a value that the places share', async () => {
    const response = await gateway.query('{ posts { author { p: pets { n: name } } } }');
    expect(summarise(response)).toEqual([
      'posts.0.author.p.1.n PET:HIDDEN',
      'posts.2.author.p.1.n PET:HIDDEN',
    ]);
  });

  test('a failed input of @requires costs the field that needs it, and no other', async () => {
    const response = await gateway.query('{ posts { author { adult name } } }');
    expect(response.data.posts.slice(0, 2).map(({ author }) => author)).toEqual([
      { adult: null, name: 'User 1' },
      { adult: true, name: 'User 2' },
    ]);
    expect(summarise(response)).toEqual([
      'posts.0.author.adult AGE:PRIVATE',
      'posts.2.author.adult AGE:PRIVATE',
    ]);
    expect(summarise(await gateway.query('{ posts { author { adult age } } }'))).toEqual([
      'posts.0.author.age AGE:PRIVATE',
      'posts.2.author.age AGE:PRIVATE',
    ]);
  });
});

describe('a subgraph that answers wrongly costs only its own fields', () => {
  const answer = (status, body) => (response) =>
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  const entities = (...list) => answer(200, { data: { _entities: list } });
  const BAD = 'SUBGRAPH_BAD_RESPONSE';
  const secret = {
    message: 'connect to db.internal failed',
    extensions: { stacktrace: ['db.internal'] },
  };

  function endless(response) {
    const pour = () => response.write(' '.repeat(65_536), (error) => error || pour());
    pour();
  }

  test.each([
    ['HTML', answer(200, '<html>db.internal</html>'), BAD],
    ['cut-off JSON', answer(200, '{"data":{"_entities":[{'), BAD],
    [
      'a connection cut mid-body',
      (response) => response.write('{', () => response.destroy()),
      'SUBGRAPH_UNAVAILABLE',
    ],
    ['JSON that is no response', answer(200, [1]), BAD],
    ['404 without errors', answer(404, {}), BAD],
    ['500 without errors', answer(500, 'db.internal'), BAD],
    ['503 without errors', answer(503, ''), 'SUBGRAPH_UNAVAILABLE'],
    [
      '401 with errors',
      answer(401, {
        errors: [{ message: 'No', extensions: { code: 'UNAUTHENTICATED', http: { status: 401 } } }],
      }),
      'UNAUTHENTICATED',
    ],
    ['500 with an unexpected error', answer(500, { errors: [secret] }), 'INTERNAL_SERVER_ERROR'],
    ['errors that are no objects', answer(200, { errors: [null] }), 'INTERNAL_SERVER_ERROR'],
    ['too few entities', entities({ name: 'x' }), BAD],
    ['too many entities', entities({}, {}, {}), BAD],
    ['entities that are no objects', entities(1, []), BAD],
    [
      'entities of another type',
      entities({ __typename: 'Pet', name: 'x' }, { __typename: 'Pet', name: 'x' }),
      BAD,
    ],
    ['a value of the wrong type', entities({ name: 5 }, { name: { a: 1 } }), BAD],
    ['an endless body', endless, BAD],
    ['silence', () => undefined, 'SUBGRAPH_TIMEOUT'],
  ])('%s', async (_name, misbehave, code) => {
    graph.intercept.users = misbehave;

    const { status, body, text } = await gateway.send('{ posts { id author { name } } }');

    expect(status).toBe(200);
    expect(body.data.posts).toEqual(['0', '1', '2'].map((id) => ({ id, author: { name: null } })));
    expect(summarise(body)).toEqual([0, 1, 2].map((at) => `posts.${at}.author.name ${code}`));
    expect(text).not.toMatch(/db\.internal|127\.0\.0\.1/);
  });

  test('at the root', async () => {
    graph.intercept.users = answer(502, '');
    const response = await gateway.query('{ total: count posts { id } }');
    expect(response.data).toEqual({ total: null, posts: [{ id: '0' }, { id: '1' }, { id: '2' }] });
    expect(summarise(response)).toEqual([`total ${BAD}`]);
  });

  test('by answering with fields that belong to another subgraph', async () => {
    graph.intercept.users = answer(200, {
      data: { count: 1, posts: [{ id: 'forged' }, { id: 'forged' }] },
    });
    graph.intercept.posts = async (response, execute) => {
      await waitFor(() => graph.received.some(({ name }) => name === 'users'));
      response.end(JSON.stringify(await execute()));
    };
    const { data } = await gateway
      .query('{ count posts { id } }')
      .finally(() => (graph.intercept.posts = undefined));
    expect(data.posts).toEqual([{ id: '0' }, { id: '1' }, { id: '2' }]);
  });

  test('by nesting its answer without end', async () => {
    const deep = `{"pets":${'['.repeat(200_000)}${']'.repeat(200_000)}}`;
    graph.intercept.users = answer(
      200,
      `{"data":{"_entities":[${deep},${deep}],"_e0":[${deep},${deep}]}}`,
    );
    const { data } = await gateway.query(
      '{ posts { id author { pets { name } } editor { pets { name } } } }',
    );
    expect(data.posts.map(({ id }) => id)).toEqual(['0', '1', '2']);
  });
});

test('no query, variable or answer can alter a prototype', async () => {
  const hostile =
    '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}},"name":"x"}';
  const paths = [
    ['_entities', 0, '__proto__', 'polluted'],
    ['__proto__', 'polluted'],
    ['_entities', 'length'],
  ];
  const errors = JSON.stringify(paths.map((path) => ({ message: 'x', path })));
  graph.intercept.users = (response) =>
    response.end(
      `{"data":{"__proto__":{"polluted":1},"_entities":[${hostile},${hostile}]},"errors":${errors}}`,
    );

  const { text } = await gateway.send(
    'query ($__proto__: Boolean!) { __proto__: posts { polluted: id @include(if: $__proto__) constructor: author { prototype: name name } } }',
    JSON.parse('{"__proto__": true}'),
  );

  expect(text).toContain(
    '"data":{"__proto__":[{"polluted":"0","constructor":{"prototype":null,"name":"x"}}',
  );
  for (const holder of [{}, [], Object, Function.prototype])
    expect(holder.polluted).toBeUndefined();
});

test("a client that hangs up cancels its query's fetches", async () => {
  const patient = await graph.startGateway({ routing: { timeoutMs: 600_000 } });
  let open;
  graph.intercept.users = (response) => (open = response);
  const client = new AbortController();
  const request = fetch(patient.url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: '{ count }' }),
    signal: client.signal,
  });
  await waitFor(() => open !== undefined);

  client.abort();

  await expect(request).rejects.toThrow();
  await waitFor(() => open.destroyed);
});

test('a response past its bound is an error, and the next one is whole', async () => {
  const small = await graph.startGateway({ gateway: { maxResponseBytes: 50 } });
  expect(summarise(await small.query('{ posts { id } }'))).toEqual([
    'undefined RESPONSE_TOO_LARGE',
  ]);
  expect(await small.query('{ count }')).toEqual({ data: { count: 2 } });
});
