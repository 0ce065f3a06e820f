import type { FastifyReply, FastifyRequest } from 'fastify';
import type Provider from 'oidc-provider';
import type { Service } from 'weftql';
import type { Directory } from '../openDirectory.js';
import { createProvider } from './createProvider.js';
import { openKeys } from './openKeys.js';
import { JWKS_PATH } from './readIssuer.js';

/** The provider that signs with the current key. */
export type CurrentProvider = () => Promise<Provider>;

/** Serves discovery and the endpoints under `/oidc`. */
export async function serveOidc(service: Service, directory: Directory): Promise<CurrentProvider> {
  const keys = openKeys(service, directory);
  const { host, protocol } = new URL(directory.issuer.url);
  let latest: { kid: string; provider: Provider } | undefined;

  async function currentProvider(): Promise<Provider> {
    const { kid, readPrivateKey } = await keys.current();
    if (latest?.kid !== kid) {
      latest = { kid, provider: createProvider(service, directory, readPrivateKey()) };
    }
    return latest.provider;
  }
  await currentProvider();

  async function handler({ raw }: FastifyRequest, reply: FastifyReply): Promise<void> {
    const provider = await currentProvider();
    // The provider builds URLs from these. They come from the settings, never from the request.
    raw.headers['x-forwarded-host'] = host;
    raw.headers['x-forwarded-proto'] = protocol.slice(0, -1);
    reply.raw.setHeader('x-request-id', String(reply.getHeader('x-request-id')));
    reply.hijack();
    await provider.callback()(raw, reply.raw);
  }

  const config = { ignoreToken: true };
  service.http.get(JWKS_PATH, { config }, async (_request, reply) =>
    reply.header('access-control-allow-origin', '*').send({ keys: await keys.published() }),
  );
  void service.http.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, done) => done(null));
    for (const url of ['/.well-known/openid-configuration', '/oidc/*']) {
      scope.route({ method: ['GET', 'POST', 'OPTIONS'], url, config, handler });
    }
  });
  return currentProvider;
}
