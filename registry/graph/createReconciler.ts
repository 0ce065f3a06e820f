import { LRUCache } from 'lru-cache';
import type { Composition } from '../../shared/composition/composeSupergraph.js';
import type { Composer } from '../../shared/composition/createComposer.js';
import { runOutsideContext } from '../../shared/context/RequestContext.js';
import { singleFlight } from '../../shared/lifecycle/singleFlight.js';
import type { Logger } from '../../shared/logging/createLogger.js';
import { urlOnNode } from '../../shared/registration/protocol.js';
import type { Snapshot, Store } from '../store/openStore.js';
import { chooseVersions, type VersionSet } from './chooseVersions.js';

const CACHED_COMPOSITIONS = 16;

/** Returns the function that brings the active versions in line with the nodes that run. */
export function createReconciler(
  store: Store,
  composer: Composer,
  logger: Logger,
): () => Promise<void> {
  const compositions = new LRUCache<string, Composition>({ max: CACHED_COMPOSITIONS });
  let stored: Composition | undefined;

  async function compose(versions: VersionSet, { nodes }: Snapshot): Promise<Composition> {
    const key = [...versions].sort().join();
    let composition = compositions.get(key);
    if (!composition) {
      const subgraphs = [];
      for (const [name, hash] of versions) {
        const node = nodes.find((one) => one.cluster === name && one.schemaHash === hash);
        const url = node ? urlOnNode(node.url, node.graphqlPath ?? '') : '';
        subgraphs.push({ name, url, sdl: (await store.sdl(hash)) ?? '' });
      }
      composition = await composer.compose(subgraphs);
      compositions.set(key, composition);
    }
    return composition;
  }

  async function reconcile(): Promise<void> {
    const snapshot = await store.snapshot();
    const { active, errors } = await chooseVersions(snapshot, async (versions) => {
      const composition = await compose(versions, snapshot);
      return 'errors' in composition ? composition.errors : [];
    });
    const activate = snapshot.clusters.flatMap(({ name, activeHash }) => {
      const hash = active.get(name);
      return hash !== undefined && hash !== activeHash ? [{ cluster: name, hash }] : [];
    });
    const graph = await compose(active, snapshot);
    const supergraphSdl = 'supergraphSdl' in graph ? graph.supergraphSdl : null;
    await store.apply({ activate, errors, ...(graph !== stored && { supergraphSdl }) });
    stored = graph;
    for (const { cluster, hash } of activate) {
      logger.info(`Schema ${hash.slice(0, 12)} of ${cluster} is active.`);
    }
  }

  return singleFlight(() => runOutsideContext(reconcile));
}
