import { SetupError, type Settings } from 'weftql';

/** The public client that gateways and browser apps log in through. */
export const BROWSER_CLIENT = 'weft-browser';
export const JWKS_PATH = '/oidc/jwks';

export interface Issuer {
  /** The origin at which browsers reach the service, and its tokens' `iss`. */
  url: string;
  audience: string;
}

/** The service issues the tokens that the `auth` settings accept, so it has no settings for them. */
export function readIssuer({ auth, identity }: Settings): Issuer {
  const { issuer: url = '', audience: [audience] = [] } = auth;
  const isOrigin = /^https?:/.test(url) && URL.canParse(url) && new URL(url).origin === url;
  if (!isOrigin || audience === undefined) {
    throw new SetupError(
      'The identity service needs the origin at which browsers reach it, without a path, and an audience. For example:\n' +
        `WEFT_JWT_ISSUER=http://127.0.0.1:4002 WEFT_JWKS_URL=http://127.0.0.1:4002${JWKS_PATH} WEFT_JWT_AUDIENCE=weft`,
    );
  }
  // An ID token's audience is the client, and it must never pass for an access token.
  if (auth.audience.includes(BROWSER_CLIENT) || Object.hasOwn(identity.services, BROWSER_CLIENT)) {
    throw new SetupError(`${BROWSER_CLIENT} can be neither an audience nor a service's id.`);
  }
  return { url, audience };
}
