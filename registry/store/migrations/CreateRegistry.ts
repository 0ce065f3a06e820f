import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateRegistry implements MigrationInterface {
  readonly name = 'CreateRegistry1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE registry (
        single boolean PRIMARY KEY DEFAULT true CHECK (single),
        epoch uuid NOT NULL DEFAULT gen_random_uuid(),
        supergraph text
      );
      INSERT INTO registry DEFAULT VALUES;

      CREATE TABLE clusters (name text PRIMARY KEY, active_hash text);

      CREATE TABLE schema_versions (
        cluster text NOT NULL,
        hash text NOT NULL,
        sdl text NOT NULL,
        location text,
        errors jsonb NOT NULL DEFAULT '[]',
        introduced_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        PRIMARY KEY (cluster, hash)
      );
      CREATE INDEX ON schema_versions (hash);

      CREATE TABLE nodes (
        cluster text NOT NULL REFERENCES clusters ON DELETE CASCADE,
        id text NOT NULL,
        url text NOT NULL,
        graphql_path text,
        schema_hash text,
        resources jsonb NOT NULL,
        ttl_ms integer NOT NULL,
        expires_at timestamptz NOT NULL,
        PRIMARY KEY (cluster, id)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE nodes, schema_versions, clusters, registry');
  }
}
