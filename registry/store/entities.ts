import { EntitySchema } from 'typeorm';
import type { CompositionProblem } from '../../shared/composition/composeSupergraph.js';
import type { Resource } from '../../shared/registration/protocol.js';

export interface ClusterRow {
  name: string;
  activeHash: string | null;
}

export interface VersionRow {
  cluster: string;
  hash: string;
  sdl: string;
  location: string | null;
  /** Why it did not compose when that was last tried. */
  errors: CompositionProblem[];
  /** When it last went from no live node to one. The later version is the newer. */
  introducedAt: Date;
}

export interface NodeRow {
  cluster: string;
  id: string;
  url: string;
  graphqlPath: string | null;
  schemaHash: string | null;
  resources: Resource[];
  ttlMs: number;
  expiresAt: Date;
}

export const Clusters = new EntitySchema<ClusterRow>({
  name: 'clusters',
  columns: {
    name: { type: 'text', primary: true },
    activeHash: { type: 'text', name: 'active_hash', nullable: true },
  },
});

export const Versions = new EntitySchema<VersionRow>({
  name: 'schema_versions',
  columns: {
    cluster: { type: 'text', primary: true },
    hash: { type: 'text', primary: true },
    sdl: { type: 'text' },
    location: { type: 'text', nullable: true },
    errors: { type: 'jsonb' },
    introducedAt: { type: 'timestamptz', name: 'introduced_at' },
  },
});

export const Nodes = new EntitySchema<NodeRow>({
  name: 'nodes',
  columns: {
    cluster: { type: 'text', primary: true },
    id: { type: 'text', primary: true },
    url: { type: 'text' },
    graphqlPath: { type: 'text', name: 'graphql_path', nullable: true },
    schemaHash: { type: 'text', name: 'schema_hash', nullable: true },
    resources: { type: 'jsonb' },
    ttlMs: { type: 'integer', name: 'ttl_ms' },
    expiresAt: { type: 'timestamptz', name: 'expires_at' },
  },
});
