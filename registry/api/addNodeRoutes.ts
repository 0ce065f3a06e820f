import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { parseInput } from '../../shared/errors/parseInput.js';
import { NotFoundError } from '../../shared/errors/WeftError.js';
import {
  clusterNameSchema,
  nodeIdSchema,
  registrationSchema,
} from '../../shared/registration/protocol.js';
import type { ControlPlane } from '../createControlPlane.js';
import type { Store } from '../store/openStore.js';

const NODE = '/clusters/:cluster/nodes/:nodeId';
const QUIET = { config: { quiet: true } };

export const clusterParameters = z.object({ cluster: clusterNameSchema });
const nodeParameters = clusterParameters.extend({ nodeId: nodeIdSchema });

export function addNodeRoutes(api: FastifyInstance, plane: ControlPlane, store: Store): void {
  api.put(NODE, QUIET, (request) => {
    const { cluster, nodeId } = parseInput(nodeParameters, request.params);
    return plane.register(cluster, nodeId, parseInput(registrationSchema, request.body));
  });

  api.post(`${NODE}/heartbeat`, QUIET, async (request, reply) => {
    const { cluster, nodeId } = parseInput(nodeParameters, request.params);
    if (await store.renew(cluster, nodeId)) return reply.code(204).send();
    throw new NotFoundError(`${cluster} has no node ${nodeId}. Register it again.`, {
      code: 'NODE:NOT_FOUND',
    });
  });

  api.delete(NODE, QUIET, async (request, reply) => {
    const { cluster, nodeId } = parseInput(nodeParameters, request.params);
    await plane.leave(cluster, nodeId);
    return reply.code(204).send();
  });

  api.delete('/clusters/:cluster', async (request, reply) => {
    await plane.removeCluster(parseInput(clusterParameters, request.params).cluster);
    return reply.code(204).send();
  });
}
