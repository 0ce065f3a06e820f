import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateMails implements MigrationInterface {
  readonly name = 'CreateMails1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE mails (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
        tenant text NOT NULL,
        event_id text NOT NULL,
        recipient text NOT NULL,
        template text NOT NULL,
        subject text NOT NULL,
        text text,
        html text,
        confidential boolean NOT NULL,
        status text NOT NULL,
        attempts integer NOT NULL DEFAULT 0,
        resends integer NOT NULL DEFAULT 0,
        error text,
        due_at timestamptz NOT NULL DEFAULT now(),
        created_at timestamptz NOT NULL DEFAULT now(),
        sent_at timestamptz,
        UNIQUE (tenant, event_id)
      );
      CREATE INDEX mails_by_age ON mails (tenant, created_at, id);
      CREATE INDEX mails_by_recipient ON mails (tenant, recipient);
      CREATE INDEX mails_due ON mails (due_at) WHERE status = 'QUEUED'`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE mails');
  }
}
