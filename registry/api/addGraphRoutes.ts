import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { parseInput } from '../../shared/errors/parseInput.js';
import { NotFoundError } from '../../shared/errors/WeftError.js';
import type { Store } from '../store/openStore.js';
import type { TopologyFeed } from '../topology/createTopologyFeed.js';

const MAX_WAIT_MS = 60_000;
const QUIET = { config: { quiet: true } };
const TEXT = 'text/plain; charset=utf-8';

const pollQuery = z.object({ waitMs: z.coerce.number().int().min(0).default(0) });
const hashParameters = z.object({ hash: z.string() });

export function addGraphRoutes(api: FastifyInstance, feed: TopologyFeed, store: Store): void {
  api.get('/topology', QUIET, async (request, reply) => {
    const { waitMs } = parseInput(pollQuery, request.query);
    const known = request.headers['if-none-match']?.replace(/^W\//, '');
    if (waitMs > 0 && known === feed.current().etag) {
      const gone = new AbortController();
      reply.raw.once('close', () => gone.abort());
      await feed.changed(Math.min(waitMs, MAX_WAIT_MS), gone.signal);
    }
    const { etag, json } = feed.current();
    reply.header('etag', etag).header('cache-control', 'no-cache');
    return known === etag ? reply.code(304).send() : reply.type('application/json').send(json);
  });

  api.get('/schemas/:hash', QUIET, async (request, reply) => {
    const { hash } = parseInput(hashParameters, request.params);
    const sdl = /^[0-9a-f]{64}$/.test(hash) ? await store.sdl(hash) : undefined;
    if (sdl !== undefined) return reply.type(TEXT).send(sdl);
    throw new NotFoundError('No schema version has that hash.', { code: 'SCHEMA:NOT_FOUND' });
  });

  api.get('/supergraph', QUIET, async (_request, reply) => {
    const sdl = await store.supergraph();
    if (sdl !== undefined) return reply.type(TEXT).send(sdl);
    throw new NotFoundError('No graph is composed yet.', { code: 'SUPERGRAPH:NOT_FOUND' });
  });
}
