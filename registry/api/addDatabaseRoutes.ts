import { createHash } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { parseInput } from '../../shared/errors/parseInput.js';
import { NotFoundError } from '../../shared/errors/WeftError.js';
import { ensureDatabase } from '../../shared/postgres/ensureDatabase.js';
import { clusterParameters } from './addNodeRoutes.js';

const QUIET = { config: { quiet: true } };
const MAX_NAME_LENGTH = 63;

/** Lends databases on `serverUrl` to local services that have none configured. */
export function addDatabaseRoutes(api: FastifyInstance, serverUrl: string | undefined): void {
  async function lend(name: string): Promise<{ url: string }> {
    if (serverUrl !== undefined) return { url: await ensureDatabase(serverUrl, name) };
    throw new NotFoundError('Only a local development registry lends databases.', {
      code: 'DATABASE:NOT_OFFERED',
    });
  }

  api.put('/events/database', QUIET, () => lend('weft_events'));
  api.put('/clusters/:cluster/database', QUIET, (request) =>
    lend(databaseNameOf(parseInput(clusterParameters, request.params).cluster)),
  );
}

/** PostgreSQL would cut a long name short, and two clusters could then share a database. */
function databaseNameOf(cluster: string): string {
  const name = `weft_service_${cluster}`;
  if (name.length <= MAX_NAME_LENGTH) return name;
  return `${name.slice(0, 50)}_${createHash('sha256').update(cluster).digest('hex').slice(0, 12)}`;
}
