import { EntitySchema } from 'typeorm';
import { sqlMigration, TENANT_COLUMN_SQL, tenantColumn, type Tenanted } from 'weftql/data';

export interface StoredFile extends Tenanted {
  id: string;
  /** A row is there before its content and goes after it, so no content is ever unaccounted for. */
  state: 'uploading' | 'ready' | 'deleted';
  ownerId: string;
  entityType: string | null;
  entityId: string | null;
  name: string;
  contentType: string;
  size: number;
  sha256: string;
  createdAt: Date;
}

export const Files = new EntitySchema<StoredFile>({
  name: 'files',
  columns: {
    id: { type: 'uuid', primary: true },
    ...tenantColumn,
    state: { type: 'text' },
    ownerId: { type: 'text', name: 'owner_id' },
    entityType: { type: 'text', name: 'entity_type', nullable: true },
    entityId: { type: 'text', name: 'entity_id', nullable: true },
    name: { type: 'text' },
    contentType: { type: 'text', name: 'content_type' },
    size: { type: 'bigint', transformer: { from: Number, to: (size: unknown) => size } },
    sha256: { type: 'text' },
    createdAt: { type: 'timestamptz', name: 'created_at' },
  },
});

export const CreateFiles = sqlMigration('CreateFiles1797724800000', {
  up: `
    CREATE TABLE files (
      id uuid PRIMARY KEY, ${TENANT_COLUMN_SQL}, state text NOT NULL, owner_id text NOT NULL,
      entity_type text, entity_id text, name text NOT NULL, content_type text NOT NULL,
      size bigint NOT NULL, sha256 text NOT NULL, created_at timestamptz NOT NULL);
    CREATE INDEX ON files (tenant, created_at, id);
    CREATE INDEX ON files (tenant, owner_id, created_at, id);
    CREATE INDEX ON files (tenant, entity_type, entity_id);
    CREATE INDEX ON files (created_at) WHERE state <> 'ready';
    CREATE TABLE file_links (
      hash bytea PRIMARY KEY, file_id uuid NOT NULL REFERENCES files ON DELETE CASCADE,
      expires_at timestamptz NOT NULL);
    CREATE INDEX ON file_links (file_id);
    CREATE INDEX ON file_links (expires_at)`,
  down: 'DROP TABLE file_links, files',
});
