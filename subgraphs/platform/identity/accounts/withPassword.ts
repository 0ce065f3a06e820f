import { ForbiddenError } from 'weftql';
import { ownTenant } from 'weftql/data';
import { Users, type User } from '../entities.js';
import type { Directory } from '../openDirectory.js';

export interface Attempt {
  /** The name of the audit entry. */
  action: string;
  email: string;
  password: string;
  ip?: string;
}

/**
 * Runs `work` in an audited transaction, if the password is that of an active user of the current
 * tenant. A missing, pending or disabled account is refused as a wrong password is, after as long.
 */
export async function withPassword<Result>(
  { database, audit, passwords, throttle }: Directory,
  { action, email, password, ip }: Attempt,
  work: (user: User) => Promise<Result>,
): Promise<Result> {
  // Counting comes first, or guesses sent together would all be tried.
  await throttle.take('ip', ip);
  await throttle.take('password', email);
  const found = await database.manager.findOneBy(Users, { ...ownTenant(), email });
  const isRight = await passwords.verify(password, found?.passwordHash);
  const id = found?.id;
  const entry = { action, actorId: id, entityType: 'user', entityId: id, details: { email, ip } };

  return audit.run(entry, async () => {
    // Read again under a lock: the password may have been reset while it was being checked.
    const lock = { mode: 'for_no_key_update' } as const;
    const user = isRight && (await database.manager.findOne(Users, { where: { id }, lock }));
    if (!user || user.status !== 'ACTIVE' || user.passwordHash !== found?.passwordHash) {
      throw new ForbiddenError('The address or the password is wrong.', {
        code: 'IDENTITY:WRONG_PASSWORD',
      });
    }
    await throttle.refund('ip', ip);
    await throttle.clear('password', email);
    return work(user);
  });
}
