import { Agent, request } from 'undici';
import { z } from 'zod';
import { describeError } from '../../shared/errors/describeError.js';
import { UnavailableError } from '../../shared/errors/WeftError.js';
import type { Service } from '../../shared/service/Service.js';

const TIMEOUT_MS = 10_000;
const MAX_ANSWER_BYTES = 256 * 1024;
const DISCOVERY_MS = 300_000;
/** Browsers drop a cookie of over 4,096 bytes without a word. */
const MAX_REFRESH_TOKEN = 4000;

const endpoint = z.url({ protocol: /^https?$/ });

const discoverySchema = z.object({
  issuer: z.string(),
  authorization_endpoint: endpoint,
  token_endpoint: endpoint,
  revocation_endpoint: endpoint.optional(),
  end_session_endpoint: endpoint.optional(),
});

const tokensSchema = z.object({
  access_token: z.string(),
  expires_in: z.coerce.number().optional(),
  refresh_token: z.string().max(MAX_REFRESH_TOKEN).optional(),
});

type Endpoints = z.output<typeof discoverySchema>;
type Tokens = z.output<typeof tokensSchema>;
type Form = Record<string, string>;

/** The gateway as an OpenID Connect client. Each call rejects with a 503 if the issuer fails. */
export interface IssuerClient {
  endpoints(): Promise<Endpoints>;
  /** Nothing, if the code or refresh token is no longer good. */
  grant(form: Form): Promise<Tokens | undefined>;
  revoke(refreshToken: string): Promise<void>;
}

export function createIssuerClient(service: Service, issuer: string, id: string): IssuerClient {
  const { clientSecret } = service.settings.login;
  const dispatcher = new Agent({ maxResponseSize: MAX_ANSWER_BYTES });
  service.onStop(() => dispatcher.destroy());
  const basic = clientSecret && btoa([id, clientSecret].map(encodeURIComponent).join(':'));
  const formHeaders = {
    'content-type': 'application/x-www-form-urlencoded',
    ...(basic && { authorization: `Basic ${basic}` }),
  };
  let known: { endpoints: Endpoints; until: number } | undefined;

  async function ask(url: string, form?: Form): Promise<{ status: number; json: unknown }> {
    const { statusCode, body } = await request(url, {
      dispatcher,
      method: form ? 'POST' : 'GET',
      headers: { accept: 'application/json', ...(form && formHeaders) },
      body: form ? new URLSearchParams({ ...form, client_id: id }).toString() : null,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    return { status: statusCode, json: await body.json().catch(() => undefined) };
  }

  async function discover(): Promise<Endpoints> {
    if (known && Date.now() < known.until) return known.endpoints;
    const answer = await ask(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`);
    if (answer.status !== 200) throw new Error(`discovery answered with status ${answer.status}`);
    const endpoints = discoverySchema.parse(answer.json);
    if (endpoints.issuer !== issuer) throw new Error(`it calls itself ${endpoints.issuer}`);
    known = { endpoints, until: Date.now() + DISCOVERY_MS };
    return endpoints;
  }

  async function withEndpoints<Result>(
    work: (endpoints: Endpoints) => Result | Promise<Result>,
  ): Promise<Result> {
    try {
      return await work(await discover());
    } catch (error) {
      service.logger.warn(`The issuer ${issuer} cannot be used: ${describeError(error)}`);
      throw new UnavailableError('The login service cannot be reached. Try again later.');
    }
  }

  return {
    endpoints: () => withEndpoints((endpoints) => endpoints),
    grant: (form) =>
      withEndpoints(async (endpoints) => {
        const { status, json } = await ask(endpoints.token_endpoint, form);
        if (status === 200) return tokensSchema.parse(json);
        const reason = z.object({ error: z.string().max(100) }).safeParse(json).data?.error;
        if (reason === 'invalid_grant') return undefined;
        throw new Error(`it answered with status ${status} and ${reason ?? 'no reason'}`);
      }),
    revoke: (token) =>
      withEndpoints(async ({ revocation_endpoint: url }) => {
        if (url === undefined) return;
        const { status } = await ask(url, { token, token_type_hint: 'refresh_token' });
        if (status !== 200) throw new Error(`a revocation was answered with status ${status}`);
      }),
  };
}
