import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateRegistry implements MigrationInterface {
  readonly name = 'CreateRegistry1797724800000';

  // IF NOT EXISTS, because emptying every table also empties the record of migrations.
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE IF NOT EXISTS registry (
        single boolean PRIMARY KEY DEFAULT true CHECK (single),
        epoch uuid NOT NULL DEFAULT gen_random_uuid(),
        revision bigint NOT NULL DEFAULT 0,
        decision bigint NOT NULL DEFAULT 0,
        swept_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        documents_hash text
      );

      CREATE TABLE IF NOT EXISTS clusters (name text PRIMARY KEY, active_hash text);

      CREATE TABLE IF NOT EXISTS schema_versions (
        cluster text NOT NULL,
        hash text NOT NULL,
        sdl text NOT NULL,
        location text,
        endpoint text NOT NULL,
        errors json NOT NULL DEFAULT '[]',
        breaks json NOT NULL DEFAULT '[]',
        approved_by text,
        rolled_back boolean NOT NULL DEFAULT false,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        created_by text NOT NULL,
        introduced_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        activated_at timestamptz,
        PRIMARY KEY (cluster, hash)
      );
      CREATE INDEX IF NOT EXISTS versions_by_hash ON schema_versions (hash);
      CREATE INDEX IF NOT EXISTS versions_by_activation ON schema_versions (cluster, activated_at);

      CREATE TABLE IF NOT EXISTS nodes (
        cluster text NOT NULL REFERENCES clusters ON DELETE CASCADE,
        id text NOT NULL,
        url text NOT NULL,
        graphql_path text,
        schema_hash text,
        resources jsonb NOT NULL,
        ttl_ms integer NOT NULL,
        registered_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        renewed_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        expires_at timestamptz NOT NULL,
        PRIMARY KEY (cluster, id)
      );

      CREATE TABLE IF NOT EXISTS graphs (
        id integer PRIMARY KEY,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        causes jsonb NOT NULL,
        versions jsonb NOT NULL,
        changes json NOT NULL,
        supergraph_sdl text NOT NULL,
        api_sdl text NOT NULL
      );

      CREATE TABLE IF NOT EXISTS operations (
        id text PRIMARY KEY,
        name text NOT NULL,
        coordinates text[] NOT NULL
      );
      CREATE INDEX IF NOT EXISTS operations_by_coordinate ON operations USING gin (coordinates);

      CREATE TABLE IF NOT EXISTS operation_usage (
        operation text NOT NULL REFERENCES operations ON DELETE CASCADE,
        client_name text NOT NULL,
        client_version text NOT NULL,
        day date NOT NULL,
        count bigint NOT NULL,
        last_seen_at timestamptz NOT NULL,
        PRIMARY KEY (operation, client_name, client_version, day)
      );

      CREATE TABLE IF NOT EXISTS tokens (
        id text PRIMARY KEY,
        hash text NOT NULL UNIQUE,
        name text NOT NULL,
        role text NOT NULL,
        cluster text,
        created_at timestamptz NOT NULL
      );

      CREATE TABLE IF NOT EXISTS documents (id text PRIMARY KEY, body text NOT NULL);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`DROP TABLE documents, tokens, operation_usage, operations, graphs, nodes,
      schema_versions, clusters, registry`);
  }
}
