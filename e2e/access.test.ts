import { readFileSync } from 'node:fs';
import { newFile } from './support/files.js';
import { ENGINES, serveGuardedGraph } from './support/guardedGraph.js';
import { call } from './support/http.js';
import { startIssuer } from './support/issuer.js';

let graph, issuer;
beforeAll(async () => {
  [graph, issuer] = await Promise.all([serveGuardedGraph(), startIssuer()]);
});
beforeEach(() => graph.reset());

const denials = ({ errors = [] }) =>
  errors.map(({ extensions, path }) => `${extensions.code} ${path?.join('.')}`);
const fetched = () => graph.received.map(({ query }) => query).join('\n');
const edited = (edit) => newFile('edited.graphql', edit(readFileSync(graph.supergraph, 'utf8')));

describe.each(ENGINES)('the %s engine', (engine) => {
  let gateway;
  const ask = (query, claims, variables) =>
    gateway.query(query, variables, claims && issuer.bearer(claims));

  beforeAll(async () => {
    const policies = {
      owner: async ({ userId }) => userId === 'owner',
      verified: ({ claims }) => claims.email.verified,
    };
    const auth = { ...issuer.settings.auth, policies: { admin: ['boss'] } };
    gateway = await graph.startGateway({ gateway: { engine }, auth }, { policies });
  });

  test('a denied field is null in its place, with an error, and is never fetched', async () => {
    const result = await ask('{ people { mail: email name desk } }');
    expect(JSON.stringify(result.data.people[1])).toBe(
      '{"mail":null,"name":"second","desk":"desk-2"}',
    );
    expect(denials(result)).toEqual([
      'UNAUTHENTICATED people.0.mail',
      'UNAUTHENTICATED people.1.mail',
    ]);
    expect(result.errors[0].locations).toEqual([{ line: 1, column: 12 }]);
    expect(fetched()).not.toMatch(/email/);
  });

  test('one document gives each caller their own answer, in any order', async () => {
    const query = '{ person { email salary } }';
    for (let round = 0; round < 2; round++) {
      expect((await ask(query, { scope: 'root' })).data.person).toEqual({
        email: 'secret-email',
        salary: 100,
      });
      expect((await ask(query)).data.person).toEqual({ email: null, salary: null });
      expect(denials(await ask(query, { scope: 'hr' }))).toEqual(['FORBIDDEN person.salary']);
      expect(denials(await ask(query, { scope: 'read hr' }))).toEqual([]);
    }
  });

  test.each([
    '{ me { name } }',
    '{ code }',
    '{ root { root { me { email } } } }',
    '{ person { name: email } }',
    '{ person { __proto__: email constructor: email } }',
    '{ person { ...A } } fragment A on Person { ...B } fragment B on Person { ... { email } }',
    '{ ... on Query { person { friend { email } } } }',
    '{ titled { title } }',
    '{ titled { ... on Memo { title } } }',
    '{ titled { ... on Memo { ... on Titled { title } } } }',
    '{ search { ... on Safe { content } } }',
    '{ person { tax } }',
    'query ($no: Boolean = false) { person { email @skip(if: true) email @skip(if: $no) } }',
  ])('%s shows a stranger nothing', async (query) => {
    const result = await ask(query);
    expect(JSON.stringify(result)).not.toMatch(/secret|denied/);
    expect(new Set(result.errors.map((one) => one.extensions.code))).toEqual(
      new Set(['UNAUTHENTICATED']),
    );
    expect(fetched()).not.toMatch(/\b(me|code|email|title|content|tax|salary)\b/);
    expect(denials(await ask(query, { scope: 'root' }))).toEqual([]);
  });

  test('only the protected members of a union or an interface lose their fields', async () => {
    const result = await ask(`{
      search { ... on Post { text: title } ... on Safe { text: content } }
      titled { id ... on Post { title } }
    }`);
    expect(result.data).toEqual({
      search: [{ text: 'open' }, { text: null }],
      titled: [{ id: 'p', title: 'open' }, { id: 'm' }],
    });
    expect(denials(result)).toEqual(['UNAUTHENTICATED search.1.text']);
  });

  test('a skipped field, or one in another operation, is no error', async () => {
    const query = 'query A($on: Boolean!) { hello vault @include(if: $on) } query B { me { id } }';
    const run = async (operationName, on) =>
      (await call('POST', gateway.url, { query, operationName, variables: { on } })).body;
    expect(await run('A', false)).toEqual({ data: { hello: 'hi' } });
    expect((await run('A', true)).data).toBeNull();
    expect((await run('B')).data).toEqual({ me: null });
    expect(denials(await run('A', 'x'))).toEqual(['BAD_USER_INPUT undefined']);
  });

  test('variables and fragments that only a denied field used do no harm', async () => {
    const query =
      'query ($on: Boolean!) { hello me { ...F } } fragment F on Person { id @include(if: $on) }';
    expect((await ask(query, undefined, { on: true })).data).toEqual({ hello: 'hi', me: null });
  });

  test('the null of a non-null field spreads to the nearest nullable one', async () => {
    const result = await ask('{ hello people { pin } page(first: 1) { items { pin } } }', {});
    expect(result.data).toEqual({ hello: 'hi', people: null, page: { items: [null, null] } });
  });

  test('policies come from roles or from code, and one that fails denies', async () => {
    const pin = async (claims) => (await ask('{ person { pin } }', claims)).data.person?.pin;
    expect(await pin({ roles: ['boss'] })).toBe('secret-pin');
    expect(await pin({ roles: ['admin'] })).toBeUndefined();
    expect(await pin({ sub: 'owner', email: { verified: true } })).toBe('secret-pin');
    expect(await pin({ sub: 'owner', email: { verified: 'false' } })).toBeUndefined();
    expect(await pin({ sub: 'owner' })).toBeUndefined();
  });

  test('a denied mutation does not run, and its neighbours do', async () => {
    const result = await ask('mutation { close open }', {});
    expect([result.data, denials(result)]).toEqual([{ close: null, open: 1 }, ['FORBIDDEN close']]);
    expect((await ask('mutation { ... on Mutation { close } }')).data).toEqual({ close: null });
    expect(graph.ran).toEqual(['open']);
  });

  test('no mutation runs when a denied one would take all results with it', async () => {
    const result = await ask('mutation { open wipe }', {});
    expect([result.data, denials(result), graph.ran]).toEqual([null, ['FORBIDDEN wipe'], []]);
  });

  test('GET and batches are judged like any request', async () => {
    const batch = await call('POST', gateway.url, [{ query: '{ hello }' }, { query: '{ code }' }]);
    expect(batch.body.map(({ data }) => data)).toEqual([{ hello: 'hi' }, { code: null }]);
    const got = await call('GET', `${gateway.url}?query={code}`, undefined, {
      'apollo-require-preflight': '1',
    });
    expect(got.body.data).toEqual({ code: null });
  });

  test('a bad token gets 401 even for open fields, and a good one is passed on', async () => {
    const refused = await gateway.send('{ hello }', undefined, issuer.bearer({ typ: 'Refresh' }));
    expect([refused.status, refused.body.errors[0].extensions.code]).toEqual([
      401,
      'UNAUTHENTICATED',
    ]);
    expect(graph.received).toEqual([]);
    const headers = issuer.bearer();
    await gateway.send('{ hello }', undefined, headers);
    expect(graph.received[0].headers).toMatchObject(headers);
  });

  test('without an issuer, Authorization goes on untouched and opens nothing', async () => {
    const open = await graph.startGateway({ gateway: { engine } });
    for (const authorization of ['Custom  a=b', issuer.bearer().authorization]) {
      const result = await open.query('{ hello code }', undefined, { authorization });
      expect(result.data).toEqual({ hello: 'hi', code: null });
      expect(graph.received.at(-1).headers.authorization).toBe(authorization);
    }
  });

  test('rules hold when renamed, and when the composer did not spread them', async () => {
    const supergraph = edited((sdl) =>
      sdl
        .replace(/(tax: Int .*) @requiresScopes.*/, '$1')
        .replace(/(interface Titled[^}]*?title: String) @authenticated/, '$1')
        .replaceAll('@authenticated', '@known')
        .replace('authenticated/v0.1"', '$&, as: "known"'),
    );
    expect(readFileSync(supergraph, 'utf8')).not.toMatch(/tax.*Scopes|interface Titled[^}]*@known/);
    const own = await graph.startGateway({ gateway: { engine, supergraph } });
    const { data } = await own.query('{ code person { tax } titled { title } }');
    expect(data).toEqual({
      code: null,
      person: { tax: null },
      titled: [{ title: null }, { title: null }],
    });
  });

  test('a supergraph with a security feature that Weft does not enforce is refused', async () => {
    const link = '@link(url: "https://example.com/guard/v1.0", for: SECURITY)';
    const supergraph = edited((sdl) => sdl.replace('@link(', `${link} @link(`));
    await expect(graph.startGateway({ gateway: { engine, supergraph } })).rejects.toThrow(/guard/);
  });
});
