import { sqlMigration } from 'weftql/data';

export const CreateIdentity = sqlMigration('CreateIdentity1797724800000', {
  up: `
    CREATE TABLE users (
      id uuid PRIMARY KEY,
      tenant text NOT NULL,
      email text NOT NULL,
      name text NOT NULL,
      locale text,
      status text NOT NULL,
      password_hash text,
      roles text[] NOT NULL DEFAULT '{}',
      created_at timestamptz NOT NULL DEFAULT now(),
      UNIQUE (tenant, email)
    );
    CREATE INDEX users_by_role ON users USING gin (roles);

    CREATE TABLE roles (
      tenant text,
      name text,
      description text NOT NULL,
      permissions text[] NOT NULL,
      PRIMARY KEY (tenant, name)
    );

    CREATE TABLE access_requests (
      id uuid PRIMARY KEY,
      tenant text NOT NULL,
      user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
      role text NOT NULL,
      reason text NOT NULL,
      status text NOT NULL,
      note text,
      decided_by text,
      created_at timestamptz NOT NULL DEFAULT now()
    );
    CREATE INDEX access_requests_by_age ON access_requests (tenant, created_at, id);
    CREATE INDEX access_requests_by_user ON access_requests (user_id);

    CREATE TABLE links (
      digest text PRIMARY KEY,
      user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
      purpose text NOT NULL,
      email text NOT NULL,
      expires_at timestamptz NOT NULL,
      UNIQUE (user_id, purpose)
    );

    CREATE TABLE attempts (
      digest text PRIMARY KEY,
      count integer NOT NULL,
      expires_at timestamptz NOT NULL
    );

    CREATE TABLE oidc_records (
      digest text PRIMARY KEY,
      payload json NOT NULL,
      user_id uuid,
      grant_id text,
      consumed_at timestamptz,
      expires_at timestamptz NOT NULL
    );
    CREATE INDEX oidc_records_by_user ON oidc_records (user_id);
    CREATE INDEX oidc_records_by_grant ON oidc_records (grant_id);
    CREATE INDEX oidc_records_by_expiry ON oidc_records (expires_at);

    CREATE TABLE signing_keys (
      kid text PRIMARY KEY,
      public_key json NOT NULL,
      private_key text NOT NULL,
      created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
      expires_at timestamptz
    );

    CREATE TABLE owed_revocations (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      user_id uuid NOT NULL,
      created_at timestamptz NOT NULL DEFAULT now()
    )`,
  down: `DROP TABLE owed_revocations, signing_keys, oidc_records, attempts, links,
    access_requests, roles, users`,
});
