import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateEventLog implements MigrationInterface {
  readonly name = 'CreateEventLog1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE weft_topics (topic text PRIMARY KEY, next_offset bigint NOT NULL);
      CREATE TABLE weft_records (
        topic text, "offset" bigint, key bytea, value bytea, headers jsonb NOT NULL,
        PRIMARY KEY (topic, "offset")
      );
      CREATE TABLE weft_groups (
        topic text, name text, next_offset bigint NOT NULL DEFAULT 0, PRIMARY KEY (topic, name)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE weft_topics, weft_records, weft_groups');
  }
}
