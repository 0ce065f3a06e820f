import type { ApolloServer } from '@apollo/server';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { WeftError } from '../../shared/errors/WeftError.js';
import { graphQLErrorHandler, serveGraphQL } from '../../shared/graphql/serveGraphQL.js';
import type { Logger } from '../../shared/logging/createLogger.js';
import { Cancellation } from '../../shared/routing/Cancellation.js';
import { sendExplorer, wantsExplorer } from '../explorer/serveExplorer.js';
import type { ClientRequest } from '../fetching/ClientRequest.js';

export interface GraphQLRouteParts {
  apollo: ApolloServer<ClientRequest>;
  logger: Logger;
  explorer: boolean;
  /** Why requests cannot be served, or nothing when they can. */
  whyNotReady(): string | undefined;
}

export const GRAPHQL_PATH = '/graphql';

export function addGraphQLRoute(app: FastifyInstance, parts: GraphQLRouteParts): void {
  const { apollo, logger, explorer, whyNotReady } = parts;
  app.all(
    GRAPHQL_PATH,
    { errorHandler: graphQLErrorHandler('gateway', logger) },
    (request, reply) => {
      if (explorer && wantsExplorer(request)) return sendExplorer(reply);
      const reason = whyNotReady();
      if (reason !== undefined) {
        reply.header('retry-after', '1');
        throw new WeftError(`The gateway is not ready. ${reason}`, { code: 'GATEWAY_NOT_READY' });
      }
      const client = toClientRequest(request, reply);
      return serveGraphQL(apollo, request, reply, async () => client);
    },
  );
}

function toClientRequest({ weft: request }: FastifyRequest, reply: FastifyReply): ClientRequest {
  const subgraphHeaders: string[] = [];
  if (request.authorization) subgraphHeaders.push('authorization', request.authorization);
  if (request.acceptLanguage) subgraphHeaders.push('accept-language', request.acceptLanguage);
  const cancellation = new Cancellation();
  reply.raw.on('close', () => {
    if (!reply.raw.writableEnded) cancellation.cancel();
  });
  return { request, subgraphHeaders, cancellation };
}
