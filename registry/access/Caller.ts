import { z } from 'zod';

export const callerSchema = z.object({
  role: z.enum(['admin', 'read-only', 'cluster']),
  /** The one cluster that a token with the role `cluster` may write to. */
  cluster: z.string().nullable(),
  /** The token's name, which the history records. */
  name: z.string(),
});

export type Caller = z.output<typeof callerSchema>;

/** Who may call a route, beside the admin. */
export const ACCESS = {
  admin: 'the admin token',
  owner: 'the admin token or a token bound to this cluster',
  service: 'the admin token or a token bound to a cluster',
  gateway: 'the admin token or a read-only token',
  any: 'any token',
};

export type Access = keyof typeof ACCESS;

export function mayCall(caller: Caller, access: Access, cluster: string | undefined): boolean {
  if (caller.role === 'admin' || access === 'any') return true;
  if (caller.role === 'read-only') return access === 'gateway';
  return access === 'service' || (access === 'owner' && caller.cluster === cluster);
}
