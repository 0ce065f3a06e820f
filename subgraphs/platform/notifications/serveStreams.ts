import { parseInput, UnavailableError, WeftError, type Service } from 'weftql';
import type { Database } from 'weftql/data';
import { requireUser } from 'weftql/security';
import { z } from 'zod';
import { CHANNEL, streamKey, type Mailbox, type Position } from './createMailbox.js';
import { createTokenCheck } from './createTokenCheck.js';
import { audiencesOf } from './Notification.js';
import { openStream, type Stream } from './openStream.js';

const MAX_STREAMS = 10_000;
const MAX_STREAMS_OF_USER = 16;

const resumption = z.object({
  lastEventId: z
    .string()
    .regex(/^\d{1,18}-\d{1,18}$/, "expected the id of one of this stream's events")
    .default('0-0'),
});

/** Serves `/stream`, and wakes the streams that a new notification is for, on whichever node. */
export function serveStreams(service: Service, database: Database, mailbox: Mailbox): void {
  const checkToken = createTokenCheck(service);
  const all = new Set<Stream>();
  const byAudience = new Map<string, Set<Stream>>();

  database.listen(CHANNEL, (key) => {
    for (const stream of key === undefined ? all : (byAudience.get(key) ?? [])) stream.wake();
  });
  service.stopping.addEventListener('abort', () => {
    const reason = { code: 'UNAVAILABLE', message: 'This node is stopping. Reconnect.' };
    for (const stream of all) stream.end(reason);
  });

  function admit(userId: string): void {
    if (service.stopping.aborted || all.size >= MAX_STREAMS) {
      throw new UnavailableError('This node takes no more streams. Try again.');
    }
    if ((byAudience.get(streamKey(`user:${userId}`))?.size ?? 0) < MAX_STREAMS_OF_USER) return;
    throw new WeftError(`A user may have ${MAX_STREAMS_OF_USER} streams open. Close one.`, {
      code: 'RATE_LIMITED',
    });
  }

  /** Returns how to remove the stream again. */
  function add(stream: Stream, keys: string[]): () => void {
    all.add(stream);
    for (const key of keys) byAudience.set(key, (byAudience.get(key) ?? new Set()).add(stream));
    return () => {
      all.delete(stream);
      for (const key of keys) {
        byAudience.get(key)?.delete(stream);
        if (byAudience.get(key)?.size === 0) byAudience.delete(key);
      }
    };
  }

  service.addResource({ name: 'stream', path: '/stream', public: true });
  service.http.get<{ Querystring: { lastEventId?: string } }>(
    '/stream',
    { exposeHeadRoute: false },
    async ({ headers, query }, reply) => {
      const user = requireUser();
      const from = readPosition(headers['last-event-id'] || query.lastEventId || undefined);
      // A tenant that is refused, or a database that is away, still gets a status of its own.
      await mailbox.after(from);
      admit(user.userId);
      reply.headers({
        'content-type': 'text/event-stream',
        'cache-control': 'no-store, no-transform',
      });
      const response = reply.hijack().raw;
      if (response.destroyed) return;
      response.writeHead(200, reply.getHeaders() as never).flushHeaders();
      const stream = openStream({
        response,
        from,
        read: mailbox.after,
        checkToken: () => checkToken(headers.authorization ?? ''),
        onError: (error) => service.logger.warn({ err: error }, 'A stream of notifications failed'),
      });
      response.once('close', add(stream, audiencesOf(user).map(streamKey)));
    },
  );
}

function readPosition(lastEventId: unknown): Position {
  const [control = '', ordinary = ''] = parseInput(resumption, { lastEventId }).lastEventId.split(
    '-',
  );
  return { control, ordinary };
}
