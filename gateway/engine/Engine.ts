import type { ApolloServerOptionsWithGateway } from '@apollo/server';
import type { ExecutionResult, GraphQLSchema } from 'graphql';
import type { SupergraphDescription } from '../../shared/composition/describeSupergraph.js';
import type { Settings } from '../../shared/config/Settings.js';
import type { Stoppable } from '../../shared/lifecycle/createStopList.js';
import type { Logger } from '../../shared/logging/createLogger.js';
import type { ClientRequest } from '../fetching/ClientRequest.js';
import type { SubgraphCaller } from '../fetching/createSubgraphCaller.js';

/** What Apollo Server takes as its `gateway`. */
export type GatewayInterface = ApolloServerOptionsWithGateway<ClientRequest>['gateway'];

type GatewayExecutor = NonNullable<Awaited<ReturnType<GatewayInterface['load']>>['executor']>;

/** An operation that Apollo Server has parsed and validated. */
export type OperationRequest = Parameters<GatewayExecutor>[0] & { context: ClientRequest };

/** Runs operations on one supergraph. A new supergraph gets a new engine, with new caches. */
export interface Engine extends Stoppable {
  /** The schema that clients see. */
  readonly schema: GraphQLSchema;
  execute(request: OperationRequest): Promise<ExecutionResult>;
  /** Gives back threads as soon as they are idle. Requests that began here still finish. */
  retire(): void;
}

export interface EngineParts {
  supergraph: SupergraphDescription;
  callSubgraph: SubgraphCaller;
  settings: Settings['gateway'];
  logger: Logger;
}
