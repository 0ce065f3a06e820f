import { EntitySchema } from 'typeorm';
import { sqlMigration, STAMP_COLUMNS_SQL, stampColumns, type Stamped } from 'weftql/data';
import { TENANT_COLUMN_SQL, tenantColumn, type Tenanted } from 'weftql/data';
import { VERSION_COLUMN_SQL, versionColumn, type Versioned } from 'weftql/data';
import type { Level } from './contract.js';

/** Where a value holds. An empty level stands for any. */
export type Scope = Record<Level, string>;

interface Entry extends Scope, Tenanted, Stamped {
  id: string;
  key: string;
  secret: boolean;
  /** JSON. A secret has none. */
  json: string | null;
}

export interface Setting extends Entry, Versioned {
  /** A secret's JSON, encrypted. */
  sealed: string | null;
}

export interface Change extends Entry {
  deleted: boolean;
}

const entryColumns = {
  ...tenantColumn,
  ...stampColumns,
  application: { type: 'text' },
  profile: { type: 'text' },
  cluster: { type: 'text' },
  node: { type: 'text' },
  key: { type: 'text' },
  secret: { type: 'boolean' },
  json: { type: 'text', name: 'value', nullable: true },
} as const;

export const Settings = new EntitySchema<Setting>({
  name: 'settings',
  columns: {
    id: { type: 'uuid', primary: true },
    ...entryColumns,
    ...versionColumn,
    sealed: { type: 'text', nullable: true },
  },
});

export const Changes = new EntitySchema<Change>({
  name: 'setting_changes',
  columns: {
    id: { type: 'bigint', primary: true, generated: 'increment' },
    ...entryColumns,
    deleted: { type: 'boolean' },
  },
});

const ENTRY_SQL = `${TENANT_COLUMN_SQL}, application text NOT NULL, profile text NOT NULL,
  cluster text NOT NULL, node text NOT NULL, key text NOT NULL, secret boolean NOT NULL,
  value text, ${STAMP_COLUMNS_SQL}`;

export const CreateSettings = sqlMigration('CreateSettings1797724800000', {
  up: `
    CREATE TABLE settings (
      id uuid PRIMARY KEY, ${ENTRY_SQL}, sealed text, ${VERSION_COLUMN_SQL},
      UNIQUE (tenant, key, application, profile, cluster, node));
    CREATE TABLE setting_changes (id bigserial PRIMARY KEY, ${ENTRY_SQL}, deleted boolean NOT NULL);
    CREATE INDEX ON setting_changes (tenant, key, id)`,
  down: 'DROP TABLE setting_changes, settings',
});
