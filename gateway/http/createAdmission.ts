import type { FastifyInstance, onRequestHookHandler } from 'fastify';
import type { Settings } from '../../shared/config/Settings.js';
import { runStep } from '../../shared/http/runStep.js';
import type { Policy } from '../policy/createPolicy.js';
import { Visit, type Load } from './Visit.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on the gateway's routes for clients. */
    visit: Visit;
  }
}

/** The `onRequest` hook of routes for clients: starts the clock, checks the token and the rate. */
export function createAdmission(
  app: FastifyInstance,
  limits: Settings['limits'],
  policy: Policy,
): onRequestHookHandler {
  const load: Load = { inFlight: 0, bufferedBytes: 0 };
  app.decorateRequest('visit');
  return (request, reply, next) => {
    request.visit = new Visit(reply, limits, load);
    runStep(() => policy.admit(request.weft, request.raw), next);
  };
}
