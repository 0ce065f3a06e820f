import {
  HeaderMap,
  type ApolloServer,
  type BaseContext,
  type HTTPGraphQLResponse,
} from '@apollo/server';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import { formatGraphQLError } from '../errors/formatGraphQLError.js';
import type { WeftError } from '../errors/WeftError.js';
import { setErrorHead, toPublicError } from '../http/sendError.js';
import type { Logger } from '../logging/createLogger.js';

const REQUEST_ERROR_CODES = [
  'GRAPHQL_PARSE_FAILED',
  'GRAPHQL_VALIDATION_FAILED',
  'OPERATION_RESOLUTION_FAILURE',
  'BAD_USER_INPUT',
];

/** Lets Apollo Server answer a Fastify request, parts of which may be `replaced`. */
export async function serveGraphQL<Context extends BaseContext>(
  apollo: ApolloServer<Context>,
  request: FastifyRequest,
  reply: FastifyReply,
  context: () => Promise<Context>,
  replaced: { body?: unknown; search?: string } = {},
): Promise<string> {
  const headers = new HeaderMap();
  const given = request.headers;
  for (const name in given) {
    const value = given[name];
    if (value !== undefined) headers.set(name, Array.isArray(value) ? value.join(', ') : value);
  }
  const { method, url } = request;
  const body = replaced.body ?? request.body;
  const searchStart = url.indexOf('?');
  const search = replaced.search ?? (searchStart < 0 ? '' : url.slice(searchStart));

  const response = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: { method, headers, search, body },
    context,
  });
  if (response.body.kind !== 'complete') {
    throw new Error('Apollo Server answered in parts, which graphql 16 cannot cause.');
  }
  // A deadline has answered already.
  if (reply.sent) return '';
  for (const [name, value] of response.headers) reply.header(name, value);
  reply.code(isRequestErrorForOldClient(response, given.accept) ? 200 : (response.status ?? 200));
  return response.body.string;
}

/** GraphQL over HTTP: a client that asks for `application/json` alone expects these with status 200. */
function isRequestErrorForOldClient({ status, body }: HTTPGraphQLResponse, accept = ''): boolean {
  if (status !== 400 || body.kind !== 'complete' || !/^application\/json *(;[^,]*)?$/i.test(accept))
    return false;
  const { errors = [] } = JSON.parse(body.string) as FormattedExecutionResult;
  return errors.every(({ extensions }) => REQUEST_ERROR_CODES.includes(String(extensions?.code)));
}

/** A route's error handler that answers in GraphQL's form, for failures outside Apollo Server. */
export function graphQLErrorHandler(
  service: string,
  logger: Logger,
): (error: unknown, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const known = toPublicError(error, reply, logger);
    setErrorHead(reply, known);
    reply.type('application/json').send(toErrorResponse(known, service, request));
  };
}

/** The GraphQL response that has this error and nothing else. */
export function toErrorResponse(
  { message, extensions }: WeftError,
  service: string,
  { weft: { requestId } }: FastifyRequest,
): FormattedExecutionResult {
  return { errors: [formatGraphQLError({ message, extensions }, { service, requestId })] };
}
