import { EntitySchema } from 'typeorm';
import { sqlMigration, TENANT_COLUMN_SQL, tenantColumn, type Tenanted } from 'weftql/data';
import type { Identity } from 'weftql/security';
import type { Audience } from './events.js';

export interface Notification extends Tenanted {
  id: string;
  /** Rises in the order of commits, among a tenant's control messages and among its others. */
  position: string;
  /** `user:ID`, `role:NAME` or `everyone`. */
  audience: string;
  control: boolean;
  type: string;
  title: string | null;
  body: string | null;
  data: object | null;
  createdAt: Date;
  expiresAt: Date;
}

export const Notifications = new EntitySchema<Notification>({
  name: 'notifications',
  columns: {
    id: { type: 'uuid', primary: true },
    position: { type: 'bigint', insert: false },
    ...tenantColumn,
    audience: { type: 'text' },
    control: { type: 'boolean' },
    type: { type: 'text' },
    title: { type: 'text', nullable: true },
    body: { type: 'text', nullable: true },
    data: { type: 'json', nullable: true },
    createdAt: { type: 'timestamptz', name: 'created_at' },
    expiresAt: { type: 'timestamptz', name: 'expires_at' },
  },
});

export const CreateNotifications = sqlMigration('CreateNotifications1797724800000', {
  up: `
    CREATE TABLE notifications (
      id uuid PRIMARY KEY, position bigint GENERATED ALWAYS AS IDENTITY, ${TENANT_COLUMN_SQL},
      audience text NOT NULL, control boolean NOT NULL, type text NOT NULL,
      title text, body text, data json,
      created_at timestamptz NOT NULL, expires_at timestamptz NOT NULL);
    CREATE INDEX ON notifications (tenant, audience, control, position);
    CREATE INDEX ON notifications (expires_at);
    CREATE TABLE notification_reads (
      notification_id uuid REFERENCES notifications ON DELETE CASCADE, user_id text,
      PRIMARY KEY (notification_id, user_id));
    CREATE TABLE notified_runs (
      ${TENANT_COLUMN_SQL}, run text, audience text, progress json, notification_id uuid,
      touched_at timestamptz NOT NULL DEFAULT now(), PRIMARY KEY (tenant, run));
    CREATE INDEX ON notified_runs (touched_at)`,
  down: 'DROP TABLE notified_runs, notification_reads, notifications',
});

export function nameAudience(to: Audience): string {
  if (to === 'everyone') return to;
  return 'userId' in to ? `user:${to.userId}` : `role:${to.role}`;
}

export function audiencesOf({ userId, roles }: Identity): string[] {
  const all: Audience[] = ['everyone', { userId }, ...roles.map((role) => ({ role }))];
  return all.map(nameAudience);
}
