import type { MigrationInterface, QueryRunner } from 'typeorm';

// Times are epoch milliseconds, as in log lines. A float8 holds them exactly, and reads as a number.
const TABLES = `
  CREATE TABLE fleet_nodes (
    cluster text, node text, started_at float8 NOT NULL, sequence bigint NOT NULL,
    first_seen_at float8 NOT NULL, seen_at float8 NOT NULL, live_until float8 NOT NULL,
    gateway_url text, logs text NOT NULL, dropped float8 NOT NULL, health json, facts json,
    PRIMARY KEY (cluster, node)) WITH (fillfactor = 50);

  CREATE TABLE fleet_health (
    id bigserial PRIMARY KEY, at float8 NOT NULL, cluster text NOT NULL, node text NOT NULL,
    health json NOT NULL);
  CREATE INDEX ON fleet_health (cluster, node, at);
  CREATE INDEX ON fleet_health (at);

  CREATE TABLE fleet_logs (
    id bigserial PRIMARY KEY, at float8 NOT NULL, cluster text NOT NULL, node text NOT NULL,
    level smallint NOT NULL, request_id text, session_id text, line text NOT NULL);
  CREATE INDEX ON fleet_logs (at, id);
  CREATE INDEX ON fleet_logs (cluster, at, id);
  CREATE INDEX ON fleet_logs (node, at, id);
  CREATE INDEX ON fleet_logs (at, id, level) WHERE level >= 40;
  CREATE INDEX ON fleet_logs (request_id) WHERE request_id IS NOT NULL;
  CREATE INDEX ON fleet_logs (session_id) WHERE session_id IS NOT NULL;

  CREATE TABLE fleet_switches (
    cluster text, node text, logs boolean NOT NULL, persists boolean NOT NULL,
    set_at float8 NOT NULL, set_by text NOT NULL, PRIMARY KEY (cluster, node));

  CREATE TABLE fleet_schedules (
    id serial PRIMARY KEY, name text NOT NULL, cluster text NOT NULL, node text NOT NULL,
    days int[] NOT NULL, time text NOT NULL, time_zone text NOT NULL, duration_ms float8 NOT NULL,
    planned_until float8 NOT NULL);

  CREATE TABLE fleet_recordings (
    id serial PRIMARY KEY, name text NOT NULL, cluster text NOT NULL, node text NOT NULL,
    starts_at float8 NOT NULL, ends_at float8 NOT NULL,
    origin text NOT NULL CHECK (origin IN ('once', 'schedule', 'restored')),
    lines int NOT NULL DEFAULT 0, bytes int NOT NULL DEFAULT 0);

  CREATE TABLE fleet_recorded (
    id bigserial PRIMARY KEY, recording int NOT NULL REFERENCES fleet_recordings ON DELETE CASCADE,
    at float8 NOT NULL, level smallint, data text NOT NULL);
  COMMENT ON COLUMN fleet_recorded.level IS 'Null for a snapshot of health';
  CREATE INDEX ON fleet_recorded (recording, at, id);

  CREATE OR REPLACE FUNCTION fleet_starts(days int[], clock text, zone text, after float8, until float8)
  RETURNS SETOF float8 LANGUAGE sql STABLE AS $$
    SELECT start FROM generate_series(-2, ceil((until - after) / 864e5)::int + 2) AS step,
      LATERAL (SELECT to_timestamp(after / 1000)::date + step AS day) AS days_ahead,
      LATERAL (SELECT extract(epoch FROM (day + clock::time) AT TIME ZONE zone)::float8 * 1000
        AS start) AS starts
    WHERE extract(isodow FROM day) = ANY (days) AND start > after AND start <= until $$`;

export class CreateFleet implements MigrationInterface {
  readonly name = 'CreateFleet1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`DROP FUNCTION fleet_starts; DROP TABLE fleet_recorded, fleet_recordings,
      fleet_schedules, fleet_switches, fleet_logs, fleet_health, fleet_nodes`);
  }
}
