import { generateKeyPairSync, randomUUID, sign as signBytes } from 'node:crypto';
import { serve } from './http.js';

const ISSUER = 'https://issuer.test';
const AUDIENCE = 'weft-tests';

export const encodePart = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

export function newKey() {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const jwk = { ...publicKey.export({ format: 'jwk' }), kid: randomUUID(), alg: 'ES256' };
  return { privateKey, jwk };
}

/**
 * A token issuer with its JWKS on loopback. Give servers its `settings` or its `env`. It publishes
 * all of `keys`, which a test may change, and signs with the last.
 */
export async function startIssuer({ port = 0, keys = [newKey()] } = {}) {
  let reads = 0;
  const server = await serve((_request, response) => {
    reads += 1;
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify({ keys: keys.map(({ jwk }) => jwk) }));
  }, port);
  const jwksUrl = `${server.url}/jwks.json`;

  /** A token for `user-1` that lasts an hour, unless `claims` say otherwise. */
  function sign(claims = {}, { key = keys.at(-1), header = {} } = {}) {
    const now = Math.floor(Date.now() / 1000);
    const usual = { iss: ISSUER, aud: AUDIENCE, sub: 'user-1', jti: randomUUID() };
    const signed = [
      encodePart({ alg: 'ES256', typ: 'JWT', kid: key.jwk.kid, ...header }),
      encodePart({ ...usual, iat: now, exp: now + 3600, ...claims }),
    ].join('.');
    const signer = { key: key.privateKey, dsaEncoding: 'ieee-p1363' };
    return `${signed}.${signBytes('sha256', Buffer.from(signed), signer).toString('base64url')}`;
  }

  return {
    settings: { auth: { jwksUrl, issuer: ISSUER, audience: [AUDIENCE] } },
    env: { WEFT_JWKS_URL: jwksUrl, WEFT_JWT_ISSUER: ISSUER, WEFT_JWT_AUDIENCE: AUDIENCE },
    sign,
    /** The headers of a request with such a token. */
    bearer: (claims, options) => ({ authorization: `Bearer ${sign(claims, options)}` }),
    keys,
    reads: () => reads,
    port: server.port,
    stop: server.stop,
  };
}
