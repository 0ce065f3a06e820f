import { randomUUID } from 'node:crypto';
import { stringify } from 'yaml';
import { newFile } from './files.js';
import { call, query } from './http.js';
import { startDev } from './processes.js';
import { startSmtp } from './smtp.js';
import { createUserAgent } from './userAgent.js';
import { waitFor } from './waitFor.js';

export const PASSWORD = 'a long enough password';
export const TWO_TENANTS = {
  database: { tenancy: { mode: 'schema', tenants: ['north', 'south'] } },
};

export const codeOf = ({ errors }) => errors?.[0].extensions.code;
export const claimsOf = (token) => JSON.parse(Buffer.from(token.split('.')[1], 'base64url'));
export const newAddress = () => `user-${randomUUID().slice(0, 8)}@example.test`;

/** The fields of an operation's input, written as GraphQL arguments. */
export function field(name, given = {}, selection = '') {
  const pairs = Object.entries(given).filter(([, value]) => value !== undefined);
  const list = pairs.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join(', ');
  return `${name}${list && `(${list})`} ${selection}`;
}

/** Runs `weft dev --with services`, whose mail goes to a real SMTP server. */
export async function startDevServices(services, settings = {}) {
  const smtp = await startSmtp();
  const config = newFile('weft.yaml', stringify({ mail: { smtpUrl: smtp.url }, ...settings }));
  const dev = await startDev(['--with', services, '--config', config]);
  return { ...(await useDevServices(dev, smtp)), smtp };
}

export async function useDevServices(dev, smtp) {
  const [, issuer] = await dev.waitForOutput(/WEFT_JWT_ISSUER=(\S+)/);
  const { origin } = new URL(dev.gateway);
  const run = (source, token) =>
    query(dev.gateway, source, {}, token && { authorization: `Bearer ${token}` });
  const mutate = (name, given, selection, token) =>
    run(`mutation { ${field(`weftIdentity${name}`, given, selection)} }`, token);

  /** Fills in the login form, and returns the browser and the page that it ends on. */
  async function tryLogin(email, password, tenant) {
    const agent = createUserAgent();
    const form = await agent.open(
      `${origin}/auth/login?returnTo=/health/live&tenant=${tenant ?? ''}`,
    );
    return { agent, page: await agent.submit(form.url, { email, password }) };
  }

  async function logIn(email, password, tenant) {
    const { agent, page } = await tryLogin(email, password, tenant);
    if (page.status !== 200) throw new Error(`The login ended with ${page.status}: ${page.text}`);
    const user = {
      email,
      agent,
      async refresh() {
        const answer = await agent.send(`${origin}/auth/refresh`, { method: 'POST' });
        user.token = answer.body.accessToken ?? user.token;
        return answer;
      },
      run: (source) => run(source, user.token),
      mutate: (name, given, selection) => mutate(name, given, selection, user.token),
    };
    await user.refresh();
    return Object.assign(user, { id: claimsOf(user.token).sub });
  }

  const adminPassword = (tenant) =>
    new RegExp(`Admin${tenant ? ` of ${tenant}` : ''}, .*: \\S+ (\\S+)`).exec(dev.output())?.[1];
  const statusOf = async (token) =>
    (
      await call(
        'POST',
        dev.gateway,
        { query: '{ __typename }' },
        { authorization: `Bearer ${token}` },
      )
    ).status;

  return {
    dev,
    origin,
    issuer,
    run,
    mutate,
    tryLogin,
    logIn,
    adminPassword,
    statusOf,
    waitForRefusal: (token) => waitFor(async () => (await statusOf(token)) === 401),
    logInAdmin: (tenant) => logIn('admin@localhost', adminPassword(tenant), tenant),
    /** Registers, activates and logs in. */
    async newUser(tenant, email = newAddress()) {
      await mutate('Register', { email, name: 'A user', tenant });
      await mutate('Activate', { token: (await smtp.next(email)).token, password: PASSWORD });
      return logIn(email, PASSWORD, tenant);
    },
    databaseOf: async (name) =>
      (await call('PUT', `${dev.registry}/v1/clusters/weft-${name}/database`)).body.url,
  };
}
