import type { IncomingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';

/** Copies a node's headers to a reply. Cookies stay separate; of any other, the last one counts. */
export function returnHeaders(
  reply: FastifyReply,
  headers: IncomingHttpHeaders,
  returns: (name: string) => boolean,
): void {
  for (const [name, value] of Object.entries(headers)) {
    if (value === undefined || !returns(name)) continue;
    const earlier = reply.getHeader(name);
    if (earlier === undefined || earlier === value) reply.header(name, value);
    else if (name === 'vary') reply.header(name, [earlier, value].flat().join(', '));
    else reply.header(name, name === 'cache-control' ? 'no-store' : value);
  }
}
