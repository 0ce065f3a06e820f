import { z } from 'zod';
import { ACCESS } from '../access/Caller.js';
import type { Route } from './Route.js';

const errorSchema = z.object({
  statusCode: z.int(),
  statusMessage: z.string(),
  code: z.string(),
  message: z.string(),
  extensions: z.looseObject({}),
});

/** The OpenAPI 3.1 document of the routes. */
export function describeApi(routes: readonly Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const [method = '', path = ''] = route.route.split(' ');
    const template = `/v1${path.replace(/:(\w+)/g, '{$1}')}`;
    (paths[template] ??= {})[method.toLowerCase()] = describeRoute(route);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Weft registry', version: '1' },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { Error: { description: 'The request failed.', content: json(errorSchema) } },
    },
  };
}

function describeRoute({
  route,
  summary,
  access,
  params,
  query,
  body,
  answer,
  conditional,
}: Route): object {
  const content =
    answer === 'text' ? { 'text/plain': { schema: { type: 'string' } } } : answer && json(answer);
  const etag = { name: 'If-None-Match', in: 'header', schema: { type: 'string' } };
  return {
    operationId: route
      .toLowerCase()
      .replace(/\W+(\w)/g, (_gap, letter: string) => letter.toUpperCase()),
    summary,
    description: `Needs ${ACCESS[access]}.`,
    parameters: [
      ...parameters(params, 'path'),
      ...parameters(query, 'query'),
      ...(conditional ? [etag] : []),
    ],
    ...(body && { requestBody: { required: !body.safeParse({}).success, content: json(body) } }),
    responses: {
      ...(content
        ? { 200: { description: 'The answer.', content } }
        : { 204: { description: 'Done.' } }),
      ...(conditional && { 304: { description: 'Nothing has changed.' } }),
      default: { $ref: '#/components/responses/Error' },
    },
  };
}

function parameters(group: z.ZodType | undefined, place: 'path' | 'query'): object[] {
  const { properties = {}, required = [] } = group ? toJsonSchema(group) : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema,
  }));
}

function json(schema: z.ZodType): object {
  return { 'application/json': { schema: toJsonSchema(schema) } };
}

function toJsonSchema(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  // As input, objects stay open to further members, which later releases may add.
  return { ...z.toJSONSchema(schema, { io: 'input' }), $schema: undefined };
}
