import type { DataSource, MigrationInterface } from 'typeorm';
import { connectClient } from '../../postgres/connectClient.js';
import { connectDataSource } from '../../postgres/connectDataSource.js';
import type { TransportContext } from '../Transport.js';

export interface OwnTables {
  url: string;
  /** Names the table of applied migrations. */
  part: string;
  migrations: (new () => MigrationInterface)[];
  poolSize: number;
}

const CREATE_SCHEMA = `
  DO $$ BEGIN
    PERFORM pg_advisory_xact_lock(hashtext('weft migrations'));
    IF to_regnamespace('weft') IS NULL THEN CREATE SCHEMA weft; END IF;
  END $$`;

/** A small pool on tables in the schema `weft`, which it brings up to date. */
export async function connectOwnTables(
  { settings, logger }: Pick<TransportContext, 'settings' | 'logger'>,
  { url, part, migrations, poolSize }: OwnTables,
): Promise<DataSource> {
  const client = await connectClient(url);
  await client.query(CREATE_SCHEMA).finally(() => client.end());
  return connectDataSource(
    { url, migrations, migrationsTableName: `weft.${part}_migrations` },
    { ...settings.database, poolSize },
    logger,
  );
}

/** Repeats a `DELETE … LIMIT` until it finds no more, so that no statement runs for long. */
export async function deleteInSteps(
  pool: DataSource,
  statement: string,
  parameters: unknown[],
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const [, deleted] = await pool.query<[unknown, number]>(statement, parameters);
    if (deleted === 0) return;
  }
}
