import { errors } from 'oidc-provider';
import { In } from 'typeorm';
import { digest } from '../digest.js';
import { Roles, Users, type User } from '../entities.js';
import type { Directory } from '../openDirectory.js';

export interface Access {
  tenant: string;
  roles: string[];
  scopes: string[];
  locale?: string | undefined;
}

/** What a user may do at this moment, if they are still active and logged in. */
export async function accessOfUser(
  directory: Directory,
  userId: string,
  grantId: string,
): Promise<Access> {
  const { manager } = directory.database;
  const user = await findActiveUser(directory, userId);
  const grants = await manager.query<unknown[]>('SELECT FROM oidc_records WHERE digest = $1', [
    digest('Grant', grantId),
  ]);
  if (!user || grants.length === 0) throw new errors.InvalidGrant('the login has ended');
  const { tenant, roles, locale } = user;
  const held = await manager.findBy(Roles, { tenant, name: In(roles) });
  const scopes = [...new Set(held.flatMap((role) => role.permissions))].sort();
  return { tenant, roles, scopes, locale: locale ?? undefined };
}

/** What the settings give a service: for the tenant that it names, and all or some of its scopes. */
export function accessOfService(
  directory: Directory,
  clientId: string,
  { tenant = '', scope }: Record<string, unknown>,
): Access {
  const service = directory.settings.services[clientId];
  if (!service) throw new errors.InvalidClient();
  const allowed = service.tenants ?? ['', ...directory.tenants];
  if (typeof tenant !== 'string' || !allowed.includes(tenant)) {
    throw new errors.InvalidRequest('tenant must name one that this client may act for');
  }
  const scopes = typeof scope === 'string' && scope ? scope.split(' ') : service.scopes;
  const refused = scopes.find((one) => !service.scopes.includes(one));
  if (refused !== undefined) throw new errors.InvalidScope('the client lacks this scope', refused);
  return { tenant, roles: service.roles, scopes };
}

export async function findActiveUser(directory: Directory, id: string): Promise<User | undefined> {
  const user = await directory.database.manager.findOneBy(Users, { id, status: 'ACTIVE' });
  return user && directory.tenants.includes(user.tenant) ? user : undefined;
}
