import { EntitySchema } from 'typeorm';
import { sqlMigration, STAMP_COLUMNS_SQL, stampColumns, type Stamped } from 'weftql/data';
import { TENANT_COLUMN_SQL, tenantColumn, type Tenanted } from 'weftql/data';
import { VERSION_COLUMN_SQL, versionColumn, type Versioned } from 'weftql/data';

export interface Bucket extends Tenanted, Stamped, Versioned {
  id: string;
  name: string;
  description: string | null;
  /** Reading needs a permission, and not just a login. */
  restricted: boolean;
}

export interface Item extends Stamped, Versioned {
  id: string;
  bucketId: string;
  code: string;
  label: string;
  order: number;
  active: boolean;
  /** Owned by an application, and locked against editing. */
  system: boolean;
}

const common = {
  id: { type: 'uuid', primary: true, generated: 'uuid' },
  ...stampColumns,
  ...versionColumn,
} as const;

export const Buckets = new EntitySchema<Bucket>({
  name: 'buckets',
  columns: {
    ...common,
    ...tenantColumn,
    name: { type: 'text' },
    description: { type: 'text', nullable: true },
    restricted: { type: 'boolean' },
  },
});

export const Items = new EntitySchema<Item>({
  name: 'items',
  columns: {
    ...common,
    bucketId: { type: 'uuid', name: 'bucket_id' },
    code: { type: 'text' },
    label: { type: 'text' },
    order: { type: 'integer', name: 'sort_order' },
    active: { type: 'boolean' },
    system: { type: 'boolean' },
  },
});

const COMMON_SQL = `id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  ${STAMP_COLUMNS_SQL}, ${VERSION_COLUMN_SQL}`;

export const CreateBuckets = sqlMigration('CreateBuckets1797724800000', {
  up: `
    CREATE TABLE buckets (
      ${COMMON_SQL}, ${TENANT_COLUMN_SQL}, name text NOT NULL, description text,
      restricted boolean NOT NULL, UNIQUE (tenant, name));
    CREATE TABLE items (
      ${COMMON_SQL}, bucket_id uuid NOT NULL REFERENCES buckets, code text NOT NULL,
      label text NOT NULL, sort_order integer NOT NULL, active boolean NOT NULL,
      system boolean NOT NULL, UNIQUE (bucket_id, code));
    CREATE INDEX ON items (bucket_id, sort_order, code, id)`,
  down: 'DROP TABLE items, buckets',
});
