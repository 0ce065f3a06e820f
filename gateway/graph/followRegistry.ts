import type { SubgraphSchema } from '../../shared/composition/composeSupergraph.js';
import { createComposer } from '../../shared/composition/createComposer.js';
import { describeError } from '../../shared/errors/describeError.js';
import { singleFlight } from '../../shared/lifecycle/singleFlight.js';
import { createRegistryClient } from '../../shared/registration/createRegistryClient.js';
import { followTopology } from '../../shared/registration/followTopology.js';
import type { Topology } from '../../shared/registration/protocol.js';
import type { Router } from '../../shared/routing/createRouter.js';
import type { Service } from '../../shared/service/Service.js';
import type { GraphSource, GraphTarget } from './GraphSource.js';

const RETRY_MS = 2000;

/** Keeps the router's nodes and the graph in step with a registry. A failure keeps the last graph. */
export async function followRegistry(
  { settings, logger }: Service,
  router: Router,
  target: GraphTarget,
): Promise<GraphSource> {
  const registry = createRegistryClient(settings.registry);
  const composer = createComposer();
  let wanted = new Map<string, string>();
  let loadedKey = '';
  let sdlByHash = new Map<string, string>();
  let problem: string | undefined;
  let retryTimer: NodeJS.Timeout | undefined;
  let stopped = false;

  async function fetchSchemas(versions: Map<string, string>): Promise<SubgraphSchema[]> {
    const entries = await Promise.all(
      [...versions.values()].map(async (hash): Promise<[string, string]> => {
        const known = sdlByHash.get(hash);
        const path = `/v1/schemas/${encodeURIComponent(hash)}`;
        return [hash, known ?? (await registry.request('GET', path)).body.toString()];
      }),
    );
    sdlByHash = new Map(entries);
    return [...versions].map(([name, hash]) => ({ name, url: '', sdl: sdlByHash.get(hash) ?? '' }));
  }

  async function load(versions: Map<string, string>): Promise<void> {
    if (versions.size === 0) return target.clear();
    const composition = await composer.compose(await fetchSchemas(versions));
    if ('errors' in composition) {
      throw new Error(composition.errors.map(({ message }) => message).join(' '));
    }
    await target.load(await composer.describe(composition.supergraphSdl), versions);
    logger.info(`Serving a graph of ${[...versions.keys()].join(', ')}.`);
  }

  const catchUp = singleFlight(async () => {
    clearTimeout(retryTimer);
    const key = [...wanted].join();
    if (stopped || key === loadedKey) return;
    try {
      await load(wanted);
      loadedKey = key;
      problem = undefined;
    } catch (error) {
      if (stopped) return;
      const reason = `The registry's graph cannot be loaded: ${describeError(error)}`;
      if (reason !== problem) logger.error(reason);
      problem = reason;
      retryTimer = setTimeout(() => void catchUp(), RETRY_MS);
    }
  });

  function onTopology({ clusters }: Topology): void {
    router.update(clusters);
    wanted = new Map(
      clusters.flatMap(({ name, schemaHash }) => (schemaHash === null ? [] : [[name, schemaHash]])),
    );
    void catchUp();
  }

  composer.warmUp();
  const follower = followTopology(registry, logger, onTopology);
  return {
    whyNotReady: () =>
      follower.problem() !== undefined
        ? 'The registry cannot be reached.'
        : problem !== undefined
          ? "The registry's graph cannot be loaded."
          : wanted.size > 0
            ? 'The graph is being composed.'
            : 'No subgraph has registered yet.',
    async stop() {
      stopped = true;
      await follower.stop();
      await Promise.all([composer.stop(), registry.stop()]);
      await catchUp();
    },
  };
}
