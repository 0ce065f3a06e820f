import { ForbiddenError } from 'weftql';
import { requireUser, type Identity } from 'weftql/security';

/** Whether the caller is an admin or has one of these scopes. An unknown caller is refused. */
export function isPermitted(...anyOf: string[]): boolean {
  const { roles, scopes } = requireUser();
  return roles.includes('admin') || anyOf.some((scope) => scopes.includes(scope));
}

/** The caller, who must be an admin or have one of these scopes. */
export function requirePermission(...anyOf: [string, ...string[]]): Identity {
  if (isPermitted(...anyOf)) return requireUser();
  throw new ForbiddenError(`This needs the role admin or the scope ${anyOf.join(' or ')}.`);
}
