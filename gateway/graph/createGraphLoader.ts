import { createComposer } from '../../shared/composition/createComposer.js';
import type { Stoppable } from '../../shared/lifecycle/createStopList.js';
import type { Logger } from '../../shared/logging/createLogger.js';
import type { RegistryClient } from '../../shared/registration/createRegistryClient.js';
import type { GraphTarget } from './GraphSource.js';
import { keepTrying } from './keepTrying.js';
import type { DiskState, Saved } from './openDiskState.js';

export interface GraphLoader extends Stoppable {
  /** Serves these versions as soon as it can. A first graph also waits for `prerequisite`. */
  want(versions: ReadonlyMap<string, string>, prerequisite: Promise<void>): void;
  whyNotReady(): string;
}

export interface GraphLoaderParts {
  registry: RegistryClient;
  target: GraphTarget;
  disk: DiskState;
  logger: Logger;
}

/** Fetches, composes and swaps. A failure keeps the last good graph. */
export function createGraphLoader(
  { registry, target, disk, logger }: GraphLoaderParts,
  saved: Saved<'graph'>,
): GraphLoader {
  const composer = createComposer();
  let wanted: ReadonlyMap<string, string> = new Map();
  let firstPrerequisite: Promise<void> | undefined;
  let loadedKey: string | undefined;
  let lastGood = saved;

  async function sdlOf(hash: string): Promise<string> {
    const known = lastGood.find((subgraph) => subgraph.hash === hash);
    if (known) return known.sdl;
    return (
      await registry.request('GET', `/v1/schemas/${encodeURIComponent(hash)}`)
    ).body.toString();
  }

  async function load(versions: ReadonlyMap<string, string>): Promise<Saved<'graph'>> {
    const subgraphs = await Promise.all(
      [...versions].map(async ([name, hash]) => ({ name, hash, sdl: await sdlOf(hash) })),
    );
    const composition = await composer.compose(subgraphs.map((one) => ({ ...one, url: '' })));
    if ('errors' in composition) {
      throw new Error(composition.errors.map(({ message }) => message).join(' '));
    }
    const supergraph = await composer.describe(composition.supergraphSdl);
    await firstPrerequisite;
    await target.load(supergraph, versions);
    logger.info(`Serving a graph of ${[...versions.keys()].join(', ')}.`);
    return subgraphs;
  }

  const task = keepTrying("The registry's graph cannot be loaded", logger, async () => {
    const versions = wanted;
    const key = [...versions].sort().join();
    if (key === loadedKey) return;
    if (versions.size === 0) target.clear();
    lastGood = versions.size === 0 ? [] : await load(versions);
    loadedKey = key;
    disk.save('graph', lastGood);
  });

  composer.warmUp();
  return {
    want(versions, prerequisite) {
      wanted = versions;
      if (!loadedKey) firstPrerequisite = prerequisite;
      void task.run();
    },
    whyNotReady() {
      if (task.isFailing()) return "The registry's graph cannot be loaded.";
      return wanted.size > 0 ? 'The graph is being composed.' : 'No subgraph has registered yet.';
    },
    async stop() {
      await Promise.all([task.stop(), composer.stop()]);
    },
  };
}
