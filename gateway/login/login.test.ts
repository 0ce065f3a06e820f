import { createHash } from 'node:crypto';
import { call, serve } from '../../e2e/support/http.js';
import { startTestGateway, startTestRegistry } from '../../e2e/support/inProcess.js';
import { startIssuer } from '../../e2e/support/issuer.js';
import { newDatabase } from '../../e2e/support/postgres.js';
import { createUserAgent } from '../../e2e/support/userAgent.js';
import { waitFor } from '../../e2e/support/waitFor.js';

const APP = 'https://app.example.test';
const POST = { method: 'POST' };
let outside, settings, origin;

/** An issuer that is not Weft's: a path in its URL, a client secret, and a session of its own. */
async function startOutsideIssuer() {
  const keys = await startIssuer();
  const state = { isAway: false, live: new Set(), challenge: undefined, issued: 0 };
  const server = await serve((request, response, body) => {
    const form = Object.fromEntries(new URLSearchParams(body));
    const answer = (status, json) => response.writeHead(status).end(JSON.stringify(json));
    if (state.isAway) return answer(502, {});
    if (request.method === 'GET') {
      const names = ['authorization', 'token', 'revocation', 'end_session'];
      const endpoints = names.map((name) => [`${name}_endpoint`, `${url}/${name}`]);
      return answer(200, { issuer: url, ...Object.fromEntries(endpoints) });
    }
    if (request.headers.authorization !== `Basic ${btoa('shop:s%20cret')}`) return answer(401, {});
    if (request.url.endsWith('revocation')) return answer(200, state.live.delete(form.token));
    const proof = createHash('sha256')
      .update(form.code_verifier ?? '')
      .digest('base64url');
    const isGood =
      form.code === 'good' ? proof === state.challenge : state.live.has(form.refresh_token);
    if (!isGood) return answer(400, { error: 'invalid_grant' });
    const refreshToken = `refresh; ${++state.issued}`;
    state.live.add(refreshToken);
    const accessToken = keys.sign({ iss: url, sub: `user-${state.issued}` });
    answer(200, { access_token: accessToken, expires_in: 300, refresh_token: refreshToken });
  });
  const url = `${server.url}/realms/shop`;
  return Object.assign(state, { url, auth: { ...keys.settings.auth, issuer: url } });
}

const startGateway = async (login) =>
  new URL((await startTestGateway({ ...settings, login: { ...settings.login, ...login } })).url)
    .origin;

async function begin(at = origin, search = '') {
  const browser = createUserAgent();
  const { location } = await browser.send(`${at}/auth/login${search}`);
  const asked = Object.fromEntries(new URL(location).searchParams);
  outside.challenge = asked.code_challenge;
  const finish = (query = 'code=good', agent = browser) =>
    agent.send(`${at}/auth/callback?state=${asked.state}&${query}`);
  return { browser, asked, finish };
}

beforeAll(async () => {
  outside = await startOutsideIssuer();
  settings = {
    registry: { url: [(await startTestRegistry()).url] },
    events: { databaseUrl: await newDatabase() },
    auth: outside.auth,
    cors: { origins: [APP], credentials: true },
    login: { clientId: 'shop', clientSecret: 's cret' },
  };
  origin = await startGateway();
});

test('a login at an outside issuer gives tokens, and logout revokes them on another gateway', async () => {
  const other = await startGateway();
  const { browser, asked, finish } = await begin(origin, `?returnTo=${APP}/cart`);
  expect(asked).toMatchObject({
    code_challenge_method: 'S256',
    redirect_uri: `${origin}/auth/callback`,
  });
  expect((await finish()).location).toBe(`${APP}/cart`);
  expect([...browser.cookies.keys()]).toEqual(['weft_session']);

  const headers = { origin: APP, authorization: 'Bearer expired' };
  const fresh = await browser.send(`${other}/auth/refresh`, { ...POST, headers });
  expect(fresh.body).toEqual({ accessToken: expect.any(String), expiresIn: 300 });
  expect(fresh.headers.get('cache-control')).toBe('no-store');
  const bearer = { authorization: `Bearer ${fresh.body.accessToken}` };
  const status = async () =>
    (await call('POST', `${other}/graphql`, { query: '{ a }' }, bearer)).status;
  expect(await status()).not.toBe(401);

  const out = await browser.send(`${origin}/auth/logout`, { ...POST, headers: bearer });
  expect(out.body).toEqual({ endSessionUrl: `${outside.url}/end_session?client_id=shop` });
  expect(outside.live.has(`refresh; ${outside.issued}`)).toBe(false);
  await waitFor(async () => (await status()) === 401);
  expect((await browser.send(`${origin}/auth/refresh`, POST)).body.code).toBe('LOGIN:REQUIRED');
});

test('behind HTTPS the cookie is Secure and bound to the host', async () => {
  const { browser, asked, finish } = await begin(
    await startGateway({ gatewayUrl: 'https://api.test' }),
  );
  expect(asked.redirect_uri).toBe('https://api.test/auth/callback');
  await finish();
  expect(browser.cookies.get('__Host-weft_session').line).toMatch(
    /; Path=\/; Secure; HttpOnly; SameSite=Strict$/,
  );
});

test.each([
  'https://other.test/',
  '//other.test',
  '/\\other.test',
  'javascript:1',
  `blob:${APP}/1`,
])('a login does not return to %s', async (returnTo) => {
  const answer = await createUserAgent().send(
    `${origin}/auth/login?${new URLSearchParams({ returnTo })}`,
  );
  expect([answer.status, answer.location]).toEqual([400, null]);
});

test.each(
  [
    ['code=good', 'began in another browser', createUserAgent()],
    ['code=bad', 'refused its code'],
    ['error=access_denied', 'access_denied'],
    ['code=good&iss=https://other.test', 'another issuer'],
  ].map(([query, reason, agent]) => ({ query, reason, agent })),
)('a callback fails if "$reason"', async ({ query, reason, agent }) => {
  const { browser, finish } = await begin();
  const { body } = await finish(query, agent);
  expect(body).toMatchObject({ code: 'LOGIN:FAILED', message: expect.stringContaining(reason) });
  expect((agent ?? browser).cookies.has('weft_session')).toBe(false);
});

test("other origins' pages can neither refresh nor log out, and an outage logs nobody out", async () => {
  const { browser, finish } = await begin();
  await finish();
  for (const path of ['refresh', 'logout']) {
    const headers = { origin: 'https://other.test' };
    expect((await browser.send(`${origin}/auth/${path}`, { ...POST, headers })).status).toBe(403);
  }
  outside.isAway = true;
  expect((await browser.send(`${origin}/auth/refresh`, POST)).status).toBe(503);
  outside.isAway = false;
  expect((await browser.send(`${origin}/auth/refresh`, POST)).status).toBe(200);
});

test('login without an issuer stops the start', async () => {
  await expect(startTestGateway({ ...settings, auth: {} })).rejects.toThrow(
    "needs the issuer's URL",
  );
});
