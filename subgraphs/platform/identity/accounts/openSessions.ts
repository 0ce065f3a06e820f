import type { Service } from 'weftql';
import type { Database } from 'weftql/data';
import { connectRevocations } from 'weftql/security';
import type { Notifier } from '../../notifications/connectNotifier.js';

/** Each call joins the caller's transaction, and takes effect on every node once that commits. */
export interface Sessions {
  /** Revokes the users' access tokens. Their apps get new ones with a refresh. */
  revokeTokens(userIds: string[]): Promise<void>;
  /** Revokes the user's access tokens, refresh tokens and mailed links. */
  endAll(userId: string): Promise<void>;
}

interface Owed {
  id: string;
  user_id: string;
}

const BATCH = 500;
const SWEEP_MS = 5000;
const OWE =
  'INSERT INTO owed_revocations (user_id) SELECT unnest($1::uuid[]) RETURNING id, user_id';
const OVERDUE = `SELECT id, user_id FROM owed_revocations
  WHERE created_at < now() - interval '15 seconds' ORDER BY id LIMIT ${BATCH * 10}`;

/**
 * A revocation's time has to follow the commit, or a token made from the old rows could outlive it.
 * So the outbox cannot carry it: the transaction notes what is owed, and a sweep makes up for a
 * crash or a broker that was away.
 */
export async function openSessions(
  service: Service,
  database: Database,
  notifier: Notifier,
): Promise<Sessions> {
  const revocations = await connectRevocations(service);

  async function settle(owed: Owed[]): Promise<void> {
    const time = new Date(Date.now() + 1);
    for (let at = 0; at < owed.length; at += BATCH) {
      const batch = owed.slice(at, at + BATCH);
      await Promise.all(
        batch.map((one) => revocations.revokeIssuedBefore(time, { userId: one.user_id })),
      );
      const ids = batch.map(({ id }) => id);
      await database.manager.query('DELETE FROM owed_revocations WHERE id = ANY($1)', [ids]);
    }
  }
  database.repeat({ name: 'Revoking tokens', everyMs: SWEEP_MS }, async () =>
    settle(await database.manager.query<Owed[]>(OVERDUE)),
  );

  const revokeTokens: Sessions['revokeTokens'] = (userIds) =>
    database.transaction(async ({ manager, afterCommit }) => {
      const owed = await manager.query<Owed[]>(OWE, [userIds]);
      afterCommit(() => settle(owed));
    });

  return {
    revokeTokens,
    endAll: (userId) =>
      database.transaction(async ({ manager }) => {
        await manager.query('DELETE FROM oidc_records WHERE user_id = $1', [userId]);
        await manager.query("DELETE FROM links WHERE user_id = $1 AND purpose <> 'activation'", [
          userId,
        ]);
        await revokeTokens([userId]);
        await notifier.sendControl({ to: { userId }, type: 'SESSION_REVOKED' });
      }),
  };
}
