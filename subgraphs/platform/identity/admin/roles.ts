import { ArrayContains } from 'typeorm';
import { ConflictError, parseInput } from 'weftql';
import { ownTenant } from 'weftql/data';
import { requireRole, requireUser } from 'weftql/security';
import { z } from 'zod';
import { ADMIN, AccessRequests, Roles, Users, type Role } from '../entities.js';
import { remark, roleName } from '../inputs.js';
import type { Directory } from '../openDirectory.js';
import { checkTokenSize, findRole, lockAccess } from './rules.js';

const MAX_ROLES = 1000;

const roleInput = z.object({
  name: roleName,
  description: remark.nullish(),
  permissions: z
    .array(z.string().regex(/^[\w.:/*-]{1,100}$/, 'expected 1 to 100 of A-Z a-z 0-9 _.:/*-'))
    .max(200),
});

export function listRoles({ database }: Directory): Promise<Role[]> {
  requireUser();
  return database.manager.find(Roles, { where: ownTenant(), order: { name: 'ASC' } });
}

export async function saveRole(directory: Directory, given: object): Promise<Role> {
  requireRole(ADMIN);
  const { name, description, permissions } = parseInput(roleInput, given);
  const { manager } = directory.database;
  const { tenant } = ownTenant();
  refuseAdmin(name);
  await lockAccess(directory);
  const before = await manager.findOneBy(Roles, { tenant, name });
  if (!before && (await manager.countBy(Roles, { tenant })) >= MAX_ROLES) {
    throw new ConflictError(`A tenant has at most ${MAX_ROLES} roles.`);
  }
  const role = await manager.save(Roles, {
    tenant,
    name,
    description: description ?? before?.description ?? '',
    permissions: [...new Set(permissions)].sort(),
  });
  if (!before || String(before.permissions) === String(role.permissions)) return role;
  await checkTokenSize(directory, name);
  const hasLost = before.permissions.some((one) => !permissions.includes(one));
  if (hasLost) await revokeHolders(directory, name);
  await directory.notifier.sendControl({ to: { role: name }, type: 'PERMISSIONS_CHANGED' });
  return role;
}

export async function deleteRole(directory: Directory, name: string): Promise<Role> {
  requireRole(ADMIN);
  const { manager } = directory.database;
  const { tenant } = ownTenant();
  refuseAdmin(name);
  await lockAccess(directory);
  const role = await findRole(directory, name);
  await revokeHolders(directory, name);
  await manager.query(
    'UPDATE users SET roles = array_remove(roles, $2) WHERE tenant = $1 AND roles @> ARRAY[$2]',
    [tenant, name],
  );
  await manager.update(
    AccessRequests,
    { tenant, role: name, status: 'OPEN' },
    { status: 'REJECTED', note: 'The role was deleted.' },
  );
  await manager.delete(Roles, { tenant, name });
  await directory.notifier.sendControl({ to: { role: name }, type: 'PERMISSIONS_CHANGED' });
  return role;
}

async function revokeHolders({ database, sessions }: Directory, role: string): Promise<void> {
  const holders = await database.manager.find(Users, {
    select: { id: true },
    where: { ...ownTenant(), roles: ArrayContains([role]) },
  });
  await sessions.revokeTokens(holders.map(({ id }) => id));
}

function refuseAdmin(name: string): void {
  if (name === ADMIN) throw new ConflictError(`The role ${ADMIN} is built in and cannot change.`);
}
