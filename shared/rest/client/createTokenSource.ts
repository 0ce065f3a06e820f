import { decodeJwt } from 'jose';
import { LRUCache } from 'lru-cache';
import { Agent, request } from 'undici';
import { z } from 'zod';
import { describeError } from '../../errors/describeError.js';
import { SetupError } from '../../errors/SetupError.js';
import { displayUrl } from '../../http/addresses.js';
import { toVerifiedToken } from '../../security/VerifiedToken.js';
import type { Service } from '../../service/Service.js';

/** The service's own tokens, from the OAuth 2 client-credentials grant: one for each tenant. */
export interface TokenSource {
  /** An `Authorization` value. */
  get(tenantId: string | undefined): Promise<string>;
  /** Forgets a token that was refused. */
  discard(tenantId: string | undefined, authorization: string): void;
}

interface Slot {
  token?: { authorization: string; renewAt: number; expiresAt: number };
  asking?: Promise<void>;
  failure?: { error: unknown; until: number };
}

const MAX_TENANTS = 10_000;
const MAX_ANSWER_BYTES = 64 * 1024;
const RENEW_AT_SHARE = 0.75;
const EXPIRE_AT_SHARE = 0.95;
const REST_AFTER_FAILURE_MS = 1000;

const grantSchema = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  expires_in: z.coerce.number().positive().catch(60),
});

const refusalSchema = z.object({ error: z.string().max(100) });

export function createTokenSource(service: Service): TokenSource {
  const { credentials, timeoutMs } = service.settings.clients;
  const { tokenUrl, clientId = service.name, clientSecret, scope, audience } = credentials;
  if (tokenUrl === undefined || clientSecret === undefined) {
    throw new SetupError(
      `${service.name} calls as itself, which needs clients.credentials.tokenUrl and clients.credentials.clientSecret.`,
    );
  }
  const basic = [clientId, clientSecret].map(encodeURIComponent).join(':');
  const headers = {
    authorization: `Basic ${Buffer.from(basic).toString('base64')}`,
    'content-type': 'application/x-www-form-urlencoded',
    accept: 'application/json',
  };
  const slots = new LRUCache<string, Slot>({ max: MAX_TENANTS });
  const dispatcher = new Agent({ maxResponseSize: MAX_ANSWER_BYTES });
  service.onStop(() => dispatcher.destroy());

  const ask = async (tenantId: string | undefined): Promise<Slot['token']> => {
    const form = new URLSearchParams({ grant_type: 'client_credentials' });
    const fields = { scope, audience, [credentials.tenantParameter]: tenantId };
    for (const [name, value] of Object.entries(fields)) if (value) form.set(name, value);
    const askedAt = Date.now();
    const { statusCode, body } = await request(tokenUrl, {
      dispatcher,
      method: 'POST',
      headers,
      body: form.toString(),
      signal: AbortSignal.timeout(timeoutMs),
    });
    const answer = await body.json().catch(() => undefined);
    const grant = grantSchema.safeParse(answer).data;
    if (statusCode !== 200 || !grant) {
      const reason = refusalSchema.safeParse(answer).data?.error ?? 'no token';
      throw new Error(`it answered with status ${statusCode} and ${reason}`);
    }
    // An issuer that ignores the parameter would have the work done for no tenant, or another.
    if (tenantId !== undefined && tenantOf(grant.access_token) !== tenantId) {
      throw new Error(`its token does not name the tenant ${JSON.stringify(tenantId)}`);
    }
    const lifeMs = grant.expires_in * 1000;
    return {
      authorization: `Bearer ${grant.access_token}`,
      renewAt: askedAt + lifeMs * RENEW_AT_SHARE,
      expiresAt: askedAt + lifeMs * EXPIRE_AT_SHARE,
    };
  };

  function tenantOf(token: string): string | undefined {
    return toVerifiedToken(decodeJwt(token), undefined, service.settings.auth).tenantId;
  }

  const renew = async (slot: Slot, tenantId: string | undefined): Promise<void> => {
    try {
      slot.token = await ask(tenantId);
      slot.failure = undefined;
    } catch (error) {
      slot.failure = { error, until: Date.now() + REST_AFTER_FAILURE_MS };
      service.logger.warn(`No token from ${displayUrl(tokenUrl)}: ${describeError(error)}.`);
    }
    slot.asking = undefined;
  };

  return {
    async get(tenantId) {
      const slot = slots.get(tenantId ?? '') ?? {};
      slots.set(tenantId ?? '', slot);
      const now = Date.now();
      const isDue = now >= (slot.token?.renewAt ?? 0) && now >= (slot.failure?.until ?? 0);
      if (isDue) slot.asking ??= renew(slot, tenantId);
      const usable = (): string | undefined =>
        slot.token && now < slot.token.expiresAt ? slot.token.authorization : undefined;
      // A token that is merely due for renewal is used while the next one is on its way.
      if (!usable()) await slot.asking;
      const authorization = usable();
      if (authorization) return authorization;
      throw slot.failure?.error ?? new Error('the new token had expired when it came');
    },
    discard(tenantId, authorization) {
      const slot = slots.get(tenantId ?? '');
      if (slot?.token?.authorization === authorization) slot.token = undefined;
    },
  };
}
