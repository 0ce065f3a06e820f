import { Agent } from 'undici';
import type { z } from 'zod';
import { createComposer } from '../shared/composition/createComposer.js';
import type { Settings } from '../shared/config/Settings.js';
import { describeError } from '../shared/errors/describeError.js';
import type { Stoppable } from '../shared/lifecycle/createStopList.js';
import { singleFlight } from '../shared/lifecycle/singleFlight.js';
import type { Logger } from '../shared/logging/createLogger.js';
import type { RegistrationResult, registrationSchema } from '../shared/registration/protocol.js';
import { createReconciler } from './graph/createReconciler.js';
import { obtainSchema } from './nodes/obtainSchema.js';
import type { Snapshot, Store } from './store/openStore.js';
import { createTopologyFeed, type TopologyFeed } from './topology/createTopologyFeed.js';
import { toTopology } from './topology/toTopology.js';

/** The changes that the API offers, each with what must follow from it. */
export interface ControlPlane extends Stoppable {
  feed: TopologyFeed;
  register(
    cluster: string,
    nodeId: string,
    registration: z.output<typeof registrationSchema>,
  ): Promise<RegistrationResult>;
  leave(cluster: string, nodeId: string): Promise<void>;
  removeCluster(cluster: string): Promise<void>;
}

const SWEEP_MS = 250;

export async function createControlPlane(
  store: Store,
  { maxSdlBytes }: Settings['registry'],
  logger: Logger,
): Promise<ControlPlane> {
  const feed = createTopologyFeed(toTopology(await store.snapshot()));
  const dispatcher = new Agent();
  const composer = createComposer();
  const reconcile = createReconciler(store, composer, logger);
  composer.warmUp();

  const publish = singleFlight(async () => {
    const snapshot = await store.snapshot();
    feed.publish(toTopology(snapshot));
    return snapshot;
  });

  /** Publishes the nodes at once, and the schemas when composition has decided on them. */
  async function settle(): Promise<Snapshot> {
    await publish();
    await reconcile();
    return publish();
  }

  let lastProblem: string | undefined;
  const sweep = singleFlight(async () => {
    try {
      if ((await store.expire()) > 0 || lastProblem !== undefined) await settle();
      lastProblem = undefined;
    } catch (error) {
      const problem = describeError(error);
      if (problem !== lastProblem) logger.warn(`Cannot expire leases: ${problem}`);
      lastProblem = problem;
    }
  });
  const sweeper = setInterval(() => void sweep(), SWEEP_MS);

  return {
    feed,
    async register(cluster, id, { url, ttlMs, graphql, resources }) {
      const version = graphql && (await obtainSchema(url, graphql, { dispatcher, maxSdlBytes }));
      const graphqlPath = graphql?.path ?? null;
      await store.saveNode({ cluster, id, url, ttlMs, graphqlPath, resources }, version);
      return resultFor(cluster, version?.hash, await settle());
    },
    async leave(cluster, nodeId) {
      await store.removeNode(cluster, nodeId);
      await settle();
    },
    async removeCluster(cluster) {
      await store.removeCluster(cluster);
      await settle();
    },
    async stop() {
      clearInterval(sweeper);
      await sweep();
      await composer.stop();
      await dispatcher.destroy();
    },
  };
}

function resultFor(name: string, hash: string | undefined, snapshot: Snapshot): RegistrationResult {
  if (hash === undefined) return { schemaHash: null, state: null, errors: [] };
  if (snapshot.clusters.some((cluster) => cluster.name === name && cluster.activeHash === hash)) {
    return { schemaHash: hash, state: 'active', errors: [] };
  }
  const version = snapshot.versions.find((one) => one.cluster === name && one.hash === hash);
  return { schemaHash: hash, state: 'waiting', errors: version?.errors ?? [] };
}
