import { createHash } from 'node:crypto';
import { z } from 'zod';
import { NotFoundError } from '../../shared/errors/WeftError.js';
import { ensureDatabase } from '../../shared/postgres/ensureDatabase.js';
import { clusterParameters, defineRoute, type Route } from './Route.js';

const MAX_NAME_LENGTH = 63;

/** Lends databases on `serverUrl` to local services that have none configured. */
export function databaseRoutes(serverUrl: string | undefined): Route[] {
  async function lend(name: string): Promise<{ url: string }> {
    if (serverUrl !== undefined) return { url: await ensureDatabase(serverUrl, name) };
    throw new NotFoundError('Only a local development registry lends databases.', {
      code: 'DATABASE:NOT_OFFERED',
    });
  }

  const answer = z.object({ url: z.string() });
  return [
    defineRoute({
      route: 'PUT /events/database',
      summary: 'Borrow the database that local services share for events',
      access: 'service',
      quiet: true,
      answer,
      handle: () => lend('weft_events'),
    }),
    defineRoute({
      route: 'PUT /clusters/:cluster/database',
      summary: "Borrow a local service's own database",
      access: 'owner',
      quiet: true,
      params: clusterParameters,
      answer,
      handle: ({ params }) => lend(databaseNameOf(params.cluster)),
    }),
  ];
}

/** PostgreSQL would cut a long name short, and two clusters could then share a database. */
function databaseNameOf(cluster: string): string {
  const name = `weft_service_${cluster}`;
  if (name.length <= MAX_NAME_LENGTH) return name;
  return `${name.slice(0, 50)}_${createHash('sha256').update(cluster).digest('hex').slice(0, 12)}`;
}
