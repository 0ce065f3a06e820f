import type { Topology } from '../../shared/registration/protocol.js';
import type { Snapshot } from '../store/openStore.js';

/** What gateways and clients are told. It holds nothing that a heartbeat changes. */
export function toTopology({ epoch, clusters, nodes, versions }: Snapshot): Topology {
  return {
    epoch,
    clusters: clusters.map(({ name, activeHash }) => {
      const own = nodes.filter(({ cluster }) => cluster === name);
      const active = versions.find(({ cluster, hash }) => cluster === name && hash === activeHash);
      const resources = new Map(
        own.flatMap((node) => node.resources).map((one) => [one.name, one]),
      );
      return {
        name,
        schemaHash: activeHash,
        schemaLocation: active?.location ?? null,
        nodes: own.map(({ id, url, graphqlPath, schemaHash, resources }) => ({
          id,
          url,
          graphqlPath,
          schemaHash,
          serves: schemaHash === null ? [] : [schemaHash],
          resources,
        })),
        resources: [...resources.values()],
      };
    }),
  };
}
