import { randomBytes } from 'node:crypto';
import { BadInputError } from 'weftql';
import { digest } from '../digest.js';
import { Users, type User } from '../entities.js';
import type { Directory } from '../openDirectory.js';

const PURPOSES = {
  activation: { path: '/account/activate', status: 'PENDING' },
  passwordReset: { path: '/account/reset', status: 'ACTIVE' },
  emailChange: { path: '/account/confirm', status: 'ACTIVE' },
} as const;

type Purpose = keyof typeof PURPOSES;

const ISSUE = `INSERT INTO links VALUES ($1, $2, $3, $4, now() + $5 * interval '1 ms')
  ON CONFLICT (user_id, purpose) DO UPDATE
  SET digest = excluded.digest, email = excluded.email, expires_at = excluded.expires_at`;
const FIND = `SELECT user_id AS id, links.email, tenant FROM links JOIN users ON users.id = user_id
  WHERE digest = $1 AND expires_at > now()`;

/** Mails a link to `user.email`. It replaces the user's earlier one of that purpose. */
export async function mailLink(directory: Directory, purpose: Purpose, user: User): Promise<void> {
  const { database, settings, issuer } = directory;
  const token = randomBytes(32).toString('base64url');
  const lifeMs = purpose === 'activation' ? settings.activationMs : settings.linkMs;
  await database.manager.query(ISSUE, [
    digest(purpose, token),
    user.id,
    purpose,
    user.email,
    lifeMs,
  ]);
  const link = `${issuer.url}${PURPOSES[purpose].path}?token=${token}`;
  await directory.sendMail(user, purpose, { link });
}

/**
 * Uses a link up, as its user's tenant. `prepare` does slow work, once the link is known to be good;
 * `apply` runs in the transaction that removes it, and gets the address that it was mailed to.
 */
export async function redeemLink<Prepared>(
  { database, audit, asTenant }: Directory,
  { purpose, token }: { purpose: Purpose; token: string },
  prepare: () => Promise<Prepared>,
  apply: (user: User, prepared: Prepared, mailedTo: string) => Promise<void>,
): Promise<void> {
  const key = digest(purpose, token);
  const [link] = await database.manager.query<Pick<User, 'id' | 'email' | 'tenant'>[]>(FIND, [key]);
  if (!link) throw invalidLink();
  const { id } = link;
  const prepared = await prepare();
  const action = { action: `identity.${purpose}`, actorId: id, entityType: 'user', entityId: id };
  await asTenant(link.tenant, () =>
    audit.run(action, async () => {
      const { manager } = database;
      const where = { id, status: PURPOSES[purpose].status };
      const user = await manager.findOne(Users, { where, lock: { mode: 'for_no_key_update' } });
      const [, removed] = await manager.query<[unknown, number]>(
        'DELETE FROM links WHERE digest = $1',
        [key],
      );
      if (!user || removed === 0) throw invalidLink();
      await apply(user, prepared, link.email);
    }),
  );
}

/** Tells the owner of an address, and never the caller, that it has an account. */
export function mailAlreadyRegistered(directory: Directory, user: User): Promise<void> {
  const link = new URL('/account/forgot', directory.issuer.url);
  if (user.tenant) link.searchParams.set('tenant', user.tenant);
  return directory.sendMail(user, 'alreadyRegistered', { link: link.href });
}

function invalidLink(): BadInputError {
  return new BadInputError('This link has expired or was used already. Ask for a new one.', {
    code: 'IDENTITY:INVALID_LINK',
  });
}
