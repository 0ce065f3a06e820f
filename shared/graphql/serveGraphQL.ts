import { HeaderMap, type ApolloServer, type BaseContext } from '@apollo/server';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { formatGraphQLError } from '../errors/formatGraphQLError.js';
import { toPublicError } from '../http/sendError.js';
import type { Logger } from '../logging/createLogger.js';

/** Lets Apollo Server answer a Fastify request. */
export async function serveGraphQL<Context extends BaseContext>(
  apollo: ApolloServer<Context>,
  request: FastifyRequest,
  reply: FastifyReply,
  context: () => Promise<Context>,
): Promise<string> {
  const headers = new HeaderMap();
  const given = request.headers;
  for (const name in given) {
    const value = given[name];
    if (value !== undefined) headers.set(name, Array.isArray(value) ? value.join(', ') : value);
  }
  const { method, url, body } = request;
  const searchStart = url.indexOf('?');
  const search = searchStart < 0 ? '' : url.slice(searchStart);

  const response = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: { method, headers, search, body },
    context,
  });
  if (response.body.kind !== 'complete') {
    throw new Error('Apollo Server answered in parts, which graphql 16 cannot cause.');
  }
  for (const [name, value] of response.headers) reply.header(name, value);
  reply.code(response.status ?? 200);
  return response.body.string;
}

/** A route's error handler that answers in GraphQL's form, for failures outside Apollo Server. */
export function graphQLErrorHandler(
  service: string,
  logger: Logger,
): (error: unknown, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const { message, extensions, statusCode } = toPublicError(error, reply, logger);
    const origin = { service, requestId: request.weft.requestId };
    reply
      .code(statusCode)
      .type('application/json')
      .send({ errors: [formatGraphQLError({ message, extensions }, origin)] });
  };
}
