import { randomBytes, randomUUID } from 'node:crypto';
import { ownTenant } from 'weftql/data';
import { ADMIN, Roles, Users } from '../entities.js';
import type { Directory } from '../openDirectory.js';
import { hasActiveAdmin, lockAccess } from './rules.js';

/**
 * Gives each tenant that has no active admin, or with `reset` every tenant, one with a random
 * password. `show` is the only one to learn it.
 */
export async function createAdmins(
  directory: Directory,
  reset: boolean,
  show: (line: string) => void,
): Promise<void> {
  const email = directory.settings.adminEmail.toLowerCase();
  for (const tenant of directory.tenants) {
    const password = await directory.asTenant(tenant, () =>
      directory.database.transaction(async () => {
        await lockAccess(directory);
        if (!reset && (await hasActiveAdmin(directory))) return undefined;
        return createAdmin(directory, email);
      }),
    );
    if (password) show(`Admin${tenant && ` of ${tenant}`}, shown only now: ${email} ${password}`);
  }
}

async function createAdmin(directory: Directory, email: string): Promise<string> {
  const { manager } = directory.database;
  const { tenant } = ownTenant();
  const password = randomBytes(18).toString('base64url');
  const passwordHash = await directory.passwords.hash(password);
  const before = await manager.findOneBy(Users, { tenant, email });
  const user = before ?? { id: randomUUID(), tenant, email, name: 'Admin', roles: [] };
  const action = { action: 'identity.createAdmin', entityType: 'user', entityId: user.id };
  await directory.audit.run(action, async () => {
    const description = 'May do everything in the tenant.';
    await manager.save(Roles, { tenant, name: ADMIN, description, permissions: [] });
    const roles = [...new Set([ADMIN, ...user.roles])].sort();
    await manager.save(Users, { ...user, roles, passwordHash, status: 'ACTIVE' });
    await directory.throttle.clear('password', email);
    if (before) await directory.sessions.endAll(user.id);
  });
  return password;
}
