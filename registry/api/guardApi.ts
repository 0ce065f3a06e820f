import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { ForbiddenError, UnauthenticatedError } from '../../shared/errors/WeftError.js';
import { isLoopbackHost } from '../../shared/http/addresses.js';

/** Admits only the holder of the token or, without one, only programs on this machine. */
export function guardApi(api: FastifyInstance, token: string | undefined): void {
  api.addHook('onRequest', async (request, reply) => {
    if (token === undefined) return refuseWebPages(request);
    const given = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (given !== undefined && timingSafeEqual(digest(given), digest(token))) return;
    reply.header('www-authenticate', 'Bearer');
    throw new UnauthenticatedError('The token is missing or wrong. Set WEFT_REGISTRY_TOKEN.');
  });
}

/** A page from elsewhere can reach loopback too, directly or by pointing its own name at it. */
function refuseWebPages({ hostname, host, headers: { origin } }: FastifyRequest): void {
  if (isLoopbackHost(hostname) && (origin === undefined || origin === `http://${host}`)) return;
  throw new ForbiddenError('Without a token, the registry answers only at a loopback address.');
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
