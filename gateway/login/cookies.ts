import type { FastifyReply, FastifyRequest } from 'fastify';

/** One of the gateway's own cookies, which no script can read. */
export interface Cookie {
  read(request: FastifyRequest): string | undefined;
  write(reply: FastifyReply, value: string, seconds: number): void;
  clear(reply: FastifyReply): void;
}

/** Over HTTPS the name has the `__Host-` prefix, so that no sibling domain can plant the cookie. */
export function defineCookie(name: string, sameSite: 'Strict' | 'Lax', secure: boolean): Cookie {
  const start = `${secure ? '__Host-' : ''}${name}=`;
  const attributes = `${secure ? 'Path=/; Secure' : 'Path=/auth'}; HttpOnly; SameSite=${sameSite}`;
  const write: Cookie['write'] = (reply, value, seconds) =>
    void reply.header(
      'set-cookie',
      `${start}${encodeURIComponent(value)}; Max-Age=${seconds}; ${attributes}`,
    );
  return {
    read({ headers }) {
      const pair = headers.cookie?.split(/; */).find((one) => one.startsWith(start));
      try {
        return decodeURIComponent(pair?.slice(start.length) ?? '') || undefined;
      } catch {
        return undefined;
      }
    },
    write,
    clear: (reply) => write(reply, '', 0),
  };
}
