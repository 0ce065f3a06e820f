import { ArrayContains } from 'typeorm';
import { ConflictError, ForbiddenError, NotFoundError } from 'weftql';
import { ownTenant } from 'weftql/data';
import type { Identity } from 'weftql/security';
import { ADMIN, Roles, Users, type Role } from '../entities.js';
import type { Directory } from '../openDirectory.js';

/** A token has to fit into a header, with room to spare. */
const MAX_ACCESS_LENGTH = 4000;

const LONGEST_ACCESS = `SELECT max(length(array_to_string(users.roles || ARRAY(
    SELECT DISTINCT unnest(permissions) FROM roles
    WHERE roles.tenant = $1 AND roles.name = ANY(users.roles)), '","'))) AS length
  FROM (SELECT DISTINCT roles FROM users WHERE tenant = $1 AND roles @> ARRAY[$2]) users`;

/** Makes the tenant's changes of access take turns until the transaction ends, so checks stay true. */
export async function lockAccess({ database }: Directory): Promise<void> {
  await database.manager.query('SELECT pg_advisory_xact_lock(hashtext($1))', [
    `identity access ${ownTenant().tenant}`,
  ]);
}

export async function findRole({ database }: Directory, name: string): Promise<Role> {
  const role = await database.manager.findOneBy(Roles, { ...ownTenant(), name });
  if (role) return role;
  throw new NotFoundError('There is no such role.', { code: 'IDENTITY:NOT_FOUND' });
}

/** Nobody but an admin hands out a role that they lack, or acts on someone who has one. */
export function requireRoles(caller: Identity, roles: readonly string[]): void {
  const lacking = roles.find((role) => !caller.roles.includes(role));
  if (lacking === undefined || caller.roles.includes(ADMIN)) return;
  throw new ForbiddenError(`This needs the role ${lacking} or ${ADMIN}.`);
}

export function hasActiveAdmin({ database }: Directory): Promise<boolean> {
  const where = { ...ownTenant(), status: 'ACTIVE' } as const;
  return database.manager.existsBy(Users, { ...where, roles: ArrayContains([ADMIN]) });
}

export async function checkAdminRemains(directory: Directory): Promise<void> {
  if (await hasActiveAdmin(directory)) return;
  throw new ConflictError('This would leave no admin. Make another first.', {
    code: 'IDENTITY:LAST_ADMIN',
  });
}

/** Checks the tokens of everyone who has `role`. */
export async function checkTokenSize({ database }: Directory, role: string): Promise<void> {
  const [longest] = await database.manager.query<{ length: number | null }[]>(LONGEST_ACCESS, [
    ownTenant().tenant,
    role,
  ]);
  if ((longest?.length ?? 0) <= MAX_ACCESS_LENGTH) return;
  throw new ConflictError(
    `A user's roles and permissions would take over ${MAX_ACCESS_LENGTH} characters of a token.`,
    { code: 'IDENTITY:TOO_MUCH_ACCESS' },
  );
}
