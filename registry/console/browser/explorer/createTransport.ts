import type { Transport } from '@graphiql/toolkit';
import type { ExecutionResult } from 'graphql';
import { send } from '../data/api.js';
import type { QueryPlan, Run } from './PlanPanel.js';

/** Sends GraphiQL's operations through the registry, and takes the plan out of each answer. */
export function createTransport(gateway: string, onRun: (run: Run) => void): Transport {
  return {
    url: gateway,
    method: 'POST',
    supportedMethods: ['POST'],
    async send({ query, operationName, variables, headers }) {
      const began = performance.now();
      const operation = { gateway, query, operationName, variables, headers };
      const response = await send('POST', 'graphql', operation).catch((error: Error) => error);
      const timing = { totalMs: Math.round(performance.now() - began) };
      if (response instanceof Error) {
        const errors = [{ message: response.message }];
        return { ok: false, body: { errors } as unknown as ExecutionResult, timing, size: {} };
      }
      const { extensions, ...result } = (await response.json()) as ExecutionResult;
      const { queryPlan, ...others } = extensions ?? {};
      if (operationName !== 'IntrospectionQuery') {
        const requestId = response.headers.get('x-gateway-request-id') ?? '';
        onRun({ plan: queryPlan as QueryPlan | undefined, requestId });
      }
      const body = Object.keys(others).length > 0 ? { ...result, extensions: others } : result;
      const status = Number(response.headers.get('x-gateway-status'));
      const size = { response: new Blob([JSON.stringify(body)]).size };
      return { ok: status < 400, status, body, timing, size };
    },
  };
}
