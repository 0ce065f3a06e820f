import { STATUS_CODES } from 'node:http';
import type { z } from 'zod';
import {
  PARAMETER,
  pathOf,
  statusOf,
  type Endpoint,
  type ResourceContract,
} from '../ResourceContract.js';
import { resolve, wireSchema, type JsonSchema } from '../wireSchema.js';

type Components = Record<string, JsonSchema>;

const TEXT = { type: 'string' } as const;

const ERROR: JsonSchema = {
  type: 'object',
  required: ['statusCode', 'statusMessage', 'code', 'message', 'extensions'],
  properties: {
    statusCode: { type: 'integer' },
    statusMessage: TEXT,
    code: TEXT,
    message: TEXT,
    extensions: { type: 'object' },
  },
};

/** The OpenAPI 3.1 document of a service's resources. */
export function describeApi(service: string, resources: readonly ResourceContract[]): object {
  const schemas: Components = { Error: ERROR };
  const paths: Record<string, Record<string, object>> = {};
  for (const resource of resources) {
    for (const [id, endpoint] of Object.entries(resource.endpoints)) {
      const path = pathOf(resource, endpoint).replace(PARAMETER, '{$1}');
      (paths[path] ??= {})[endpoint.method.toLowerCase()] = {
        tags: [resource.name],
        ...describeEndpoint(`${resource.name}.${id}`, endpoint, schemas),
      };
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: service, version: '1' },
    paths,
    security: [{}, { bearer: [] }],
    components: { schemas, securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
  };
}

function describeEndpoint(operationId: string, endpoint: Endpoint, schemas: Components): object {
  const { summary, params, query, body, result, etag, ifMatch, idempotencyKey } = endpoint;

  /** Adds a schema to the components. Its references count from its root, which moves there. */
  function add(part: string, schema: z.ZodType): string {
    const name = `${operationId}.${part}`;
    const moved = JSON.stringify(wireSchema(schema), (key, value: unknown) =>
      key === '$ref' && typeof value === 'string' ? value.replace(/^#/, pointerTo(name)) : value,
    );
    schemas[name] = JSON.parse(moved) as JsonSchema;
    return name;
  }

  function listParameters(place: 'path' | 'query', schema: z.ZodType | undefined): object[] {
    if (!schema) return [];
    const root = wireSchema(schema);
    const { properties = {}, required = [] } = resolve(root, root);
    const home = root.$defs ? pointerTo(add(place, schema)) : '#';
    return Object.entries(properties).map(([name, member]) => ({
      name,
      in: place,
      required: place === 'path' || required.includes(name),
      schema: JSON.parse(JSON.stringify(member).replaceAll('"$ref":"#', `"$ref":"${home}`)),
    }));
  }

  const status = statusOf(endpoint);
  const failures = [...(ifMatch ? [412, 428] : []), ...(idempotencyKey ? [422] : []), 400];
  return {
    operationId,
    summary,
    parameters: [
      ...listParameters('path', params),
      ...listParameters('query', query),
      ...(ifMatch ? [header('If-Match', true)] : []),
      ...(idempotencyKey ? [header('Idempotency-Key', idempotencyKey === 'required')] : []),
    ],
    requestBody: body && {
      required: !body.safeParse(undefined).success,
      content: json(add('body', body)),
    },
    responses: {
      [status]: {
        description: STATUS_CODES[status],
        headers: etag ? { ETag: { schema: TEXT } } : undefined,
        content: result && json(add('result', result)),
      },
      ...Object.fromEntries(failures.map((code) => [code, failure(STATUS_CODES[code])])),
      default: failure('Any other failure'),
    },
  };
}

function pointerTo(name: string): string {
  return `#/components/schemas/${name}`;
}

function json(name: string): object {
  return { 'application/json': { schema: { $ref: pointerTo(name) } } };
}

function header(name: string, required: boolean): object {
  return { name, in: 'header', required, schema: TEXT };
}

function failure(description: string | undefined): object {
  return { description, content: json('Error') };
}
