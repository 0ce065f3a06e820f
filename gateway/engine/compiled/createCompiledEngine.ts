import { getVariableValues, GraphQLError, type ExecutionResult } from 'graphql';
import type { Engine, EngineParts, OperationRequest } from '../Engine.js';
import { DATA_OPENING, SerialisedData } from '../SerialisedData.js';
import { buildApiSchema } from './buildApiSchema.js';
import { createOperationCache } from './createOperationCache.js';
import { startPlanner } from './plan/startPlanner.js';
import { Run } from './run/Run.js';
import { runPlan } from './run/runPlan.js';
import { bytesOf, type FieldShape } from './write/compileShape.js';
import { introspect } from './write/introspect.js';
import { JsonBuffer } from './write/JsonBuffer.js';
import { ResponseWriter } from './write/ResponseWriter.js';

const OPENING = bytesOf(DATA_OPENING);
const CLOSING = bytesOf('}');
const MAX_VARIABLE_ERRORS = 50;
const NO_VARIABLES = { coerced: {}, errors: undefined };

export async function createCompiledEngine(parts: EngineParts): Promise<Engine> {
  const { supergraph, callSubgraph, settings } = parts;
  const [schema, planner] = await Promise.all([
    buildApiSchema(supergraph.apiSchemaParts),
    startPlanner(parts),
  ]);
  const operationFor = createOperationCache(parts, schema, planner);
  const out = new JsonBuffer(settings.maxResponseBytes);
  const tools = { callSubgraph, abstractTypes: supergraph.subtypes, out };

  function startWriting(request: OperationRequest, run: Run): ResponseWriter {
    out.length = 0;
    return new ResponseWriter(out, run, (selections) => introspect(schema, request, selections));
  }

  function respond(request: OperationRequest, run: Run, shape: FieldShape[]): ExecutionResult {
    const writer = startWriting(request, run);
    out.literal(OPENING);
    const hasData = writer.writeData(shape);
    out.literal(CLOSING);
    const data = hasData ? (new SerialisedData(out.take()) as never) : null;
    for (const error of run.looseErrors) writer.errors.add(error, []);
    if (writer.errors.count === 0) return { data };
    return { data, errors: writer.errors.toGraphQLErrors(request.document.loc?.source) };
  }

  async function execute(request: OperationRequest): Promise<ExecutionResult> {
    const { operation: kind, variableDefinitions = [] } = request.operation;
    if (kind === 'subscription') {
      const extensions = { code: 'OPERATION_NOT_SUPPORTED' };
      return { errors: [new GraphQLError('Subscriptions are not supported.', { extensions })] };
    }
    const { coerced, errors } =
      variableDefinitions.length === 0
        ? NO_VARIABLES
        : getVariableValues(schema, variableDefinitions, request.request.variables ?? {}, {
            maxErrors: MAX_VARIABLE_ERRORS,
          });
    if (!coerced) return { errors };

    const found = operationFor(request, coerced);
    const { stages, shape } = found instanceof Promise ? await found : found;
    const run = new Run(request.context, coerced, tools);
    for (const stage of stages) {
      await runPlan(stage.fetches, run);
      // When a non-null mutation field fails, the data is null and the later fields do not run.
      if (stage !== stages.at(-1) && !startWriting(request, run).writeData(stage.shape)) break;
    }
    return respond(request, run, shape);
  }

  return { schema, execute, retire: planner.retire, stop: planner.stop };
}
