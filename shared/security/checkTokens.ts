import { WeftError } from '../errors/WeftError.js';
import type { Service } from '../service/Service.js';
import { openAuthenticator } from './openAuthenticator.js';

/** Makes the service's HTTP server verify the token of each request that brings one. */
export async function checkTokens(service: Service): Promise<void> {
  const authenticator = await openAuthenticator(service);
  if (!authenticator) return;
  service.http.addHook('onRequest', (request, reply, next) => {
    if (!request.weft.authorization || request.routeOptions.config.ignoreToken) return next();
    const refuse = (error: unknown): void => {
      if (error instanceof WeftError && error.statusCode === 401) {
        reply.header('www-authenticate', 'Bearer error="invalid_token"');
      }
      next(error as Error);
    };
    let waiting: Promise<void> | undefined;
    try {
      waiting = authenticator.authenticate(request.weft);
    } catch (error) {
      return refuse(error);
    }
    if (waiting) waiting.then(() => next(), refuse);
    else next();
  });
}
