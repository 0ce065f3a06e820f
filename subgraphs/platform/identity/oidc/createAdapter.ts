import { errors, type Adapter, type AdapterPayload } from 'oidc-provider';
import { digest } from '../digest.js';
import { Users } from '../entities.js';
import type { Directory } from '../openDirectory.js';

const UPSERT = `INSERT INTO oidc_records (digest, payload, user_id, grant_id, expires_at)
  VALUES ($1, $2, $3, $4, now() + $5 * interval '1 s') ON CONFLICT (digest) DO UPDATE
  SET payload = excluded.payload, expires_at = excluded.expires_at`;
const FIND = `SELECT payload, consumed_at + $2 * interval '1 ms' <= now() AS consumed
  FROM oidc_records WHERE digest = $1 AND expires_at > now()`;
const CONSUME = `UPDATE oidc_records SET consumed_at = coalesce(consumed_at, now())
  WHERE digest = $1 AND (consumed_at IS NULL OR consumed_at + $2 * interval '1 ms' > now())`;

const nothing = async (): Promise<undefined> => undefined;

const FORGETFUL: Adapter = {
  upsert: nothing,
  find: nothing,
  findByUid: nothing,
  findByUserCode: nothing,
  consume: nothing,
  destroy: nothing,
  revokeByGrantId: nothing,
};

/** Where oidc-provider keeps one kind of record. Ids are secrets, so only their digests are stored. */
export function createAdapter(directory: Directory, kind: string): Adapter {
  // A login is its grant. The issuer has no session beside it that could outlive a logout.
  if (kind === 'Session' || kind === 'Client') return FORGETFUL;
  const { database, settings } = directory;
  const graceMs = kind === 'RefreshToken' ? settings.refreshGraceMs : 0;

  async function remove(id: string): Promise<string | undefined> {
    const [rows] = await database.manager.query<[{ user_id: string | null }[]]>(
      'DELETE FROM oidc_records WHERE digest = $1 RETURNING user_id',
      [digest(kind, id)],
    );
    return rows[0]?.user_id ?? undefined;
  }

  /** A grant goes at a logout, and when a used code or refresh token comes again. */
  const endLogin = (grantId: string): Promise<void> =>
    database.transaction(async ({ manager }) => {
      const id = await remove(grantId);
      if (id === undefined) return;
      const { tenant } = await manager.findOneByOrFail(Users, { id });
      const action = { action: 'identity.logout', actorId: id, entityType: 'user', entityId: id };
      await database.tenants.run(tenant || undefined, () =>
        directory.audit.run(action, () => directory.sessions.revokeTokens([id])),
      );
    });

  return {
    ...FORGETFUL,
    async upsert(id, payload, seconds) {
      const { accountId, grantId } = payload;
      const json = JSON.stringify({ ...payload, jti: undefined });
      await database.manager.query(UPSERT, [digest(kind, id), json, accountId, grantId, seconds]);
    },
    async find(id) {
      const [row] = await database.manager.query<{ payload: AdapterPayload; consumed: boolean }[]>(
        FIND,
        [digest(kind, id), graceMs],
      );
      return row && { ...row.payload, jti: id, ...(row.consumed && { consumed: true }) };
    },
    async consume(id) {
      const values = [digest(kind, id), graceMs];
      const [, count] = await database.manager.query<[unknown, number]>(CONSUME, values);
      // Of two requests that both found it unused, one fails here.
      if (count === 0) throw new errors.InvalidGrant('it was used already');
    },
    destroy: async (id) => void (await (kind === 'Grant' ? endLogin(id) : remove(id))),
    async revokeByGrantId(grantId) {
      await database.manager.query('DELETE FROM oidc_records WHERE grant_id = $1', [grantId]);
    },
  };
}
