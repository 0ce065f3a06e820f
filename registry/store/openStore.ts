import type { Settings } from '../../shared/config/Settings.js';
import type { Stoppable } from '../../shared/lifecycle/createStopList.js';
import type { Logger } from '../../shared/logging/createLogger.js';
import { connectDataSource } from '../../shared/postgres/connectDataSource.js';
import {
  Clusters,
  Nodes,
  Versions,
  type ClusterRow,
  type NodeRow,
  type VersionRow,
} from './entities.js';
import { CreateRegistry } from './migrations/CreateRegistry.js';

export type NewNode = Omit<NodeRow, 'expiresAt' | 'schemaHash'>;
export type NewVersion = Pick<VersionRow, 'hash' | 'sdl' | 'location'>;
export type VersionSummary = Omit<VersionRow, 'sdl'>;

/** The clusters and nodes at one instant, with the versions that are active or running. */
export interface Snapshot {
  epoch: string;
  clusters: ClusterRow[];
  nodes: NodeRow[];
  versions: VersionSummary[];
}

export interface GraphChange {
  activate: { cluster: string; hash: string }[];
  errors: Pick<VersionRow, 'cluster' | 'hash' | 'errors'>[];
  /** Left out when the composed graph stays as it is. */
  supergraphSdl?: string | null;
}

export interface Store extends Stoppable {
  saveNode(node: NewNode, version: NewVersion | undefined): Promise<void>;
  /** Extends a lease. False if the node is unknown. */
  renew(cluster: string, nodeId: string): Promise<boolean>;
  removeNode(cluster: string, nodeId: string): Promise<void>;
  removeCluster(cluster: string): Promise<void>;
  /** Removes the nodes whose lease has run out, and returns how many. */
  expire(): Promise<number>;
  snapshot(): Promise<Snapshot>;
  sdl(hash: string): Promise<string | undefined>;
  supergraph(): Promise<string | undefined>;
  apply(change: GraphChange): Promise<void>;
}

const LEASE_END = "now() + ttl_ms * interval '1 millisecond'";

export async function openStore(
  url: string,
  settings: Settings['database'],
  logger: Logger,
): Promise<Store> {
  const source = await connectDataSource(
    { url, entities: [Clusters, Versions, Nodes], migrations: [CreateRegistry] },
    settings,
    logger,
  );
  const nodes = source.getRepository(Nodes);

  return {
    saveNode: (node, version) =>
      source.transaction(async (manager) => {
        const { cluster } = node;
        await manager.query('INSERT INTO clusters VALUES ($1) ON CONFLICT DO NOTHING', [cluster]);
        if (version) {
          await manager.query(
            `INSERT INTO schema_versions AS v (cluster, hash, sdl, location) VALUES ($1, $2, $3, $4)
             ON CONFLICT (cluster, hash) DO UPDATE SET location = $4, introduced_at = clock_timestamp()
             WHERE NOT EXISTS (SELECT FROM nodes WHERE cluster = $1 AND schema_hash = $2)`,
            [cluster, version.hash, version.sdl, version.location],
          );
        }
        const row = { ...node, schemaHash: version?.hash ?? null, expiresAt: () => 'now()' };
        await manager.upsert(Nodes, row, ['cluster', 'id']);
        await manager.update(Nodes, { cluster, id: node.id }, { expiresAt: () => LEASE_END });
      }),
    async renew(cluster, id) {
      return (await nodes.update({ cluster, id }, { expiresAt: () => LEASE_END })).affected === 1;
    },
    removeNode: async (cluster, id) => void (await nodes.delete({ cluster, id })),
    removeCluster: async (name) => void (await source.manager.delete(Clusters, { name })),
    async expire() {
      const result = await nodes
        .createQueryBuilder()
        .delete()
        .where('expires_at < now()')
        .execute();
      return result.affected ?? 0;
    },
    snapshot: () =>
      source.transaction('REPEATABLE READ', async (manager) => {
        const [{ epoch }] = await manager.query<[{ epoch: string }]>('SELECT epoch FROM registry');
        return {
          epoch,
          clusters: await manager.find(Clusters, { order: { name: 'ASC' } }),
          nodes: await manager.find(Nodes, { order: { id: 'ASC' } }),
          versions: await manager.query<VersionSummary[]>(
            `SELECT cluster, hash, location, errors, introduced_at AS "introducedAt"
             FROM schema_versions WHERE (cluster, hash) IN (
               SELECT name, active_hash FROM clusters UNION SELECT cluster, schema_hash FROM nodes)`,
          ),
        };
      }),
    sdl: async (hash) => (await source.manager.findOneBy(Versions, { hash }))?.sdl,
    async supergraph() {
      const [row] = await source.query<[{ supergraph: string | null }]>(
        'SELECT supergraph FROM registry',
      );
      return row.supergraph ?? undefined;
    },
    apply: (change) =>
      source.transaction(async (manager) => {
        for (const { cluster, hash } of change.activate) {
          await manager.update(Clusters, { name: cluster }, { activeHash: hash });
        }
        for (const { cluster, hash, errors } of change.errors) {
          await manager.update(Versions, { cluster, hash }, { errors });
        }
        if (change.supergraphSdl !== undefined) {
          await manager.query('UPDATE registry SET supergraph = $1', [change.supergraphSdl]);
        }
      }),
    stop: () => source.destroy(),
  };
}
