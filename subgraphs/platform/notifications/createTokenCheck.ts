import type { Service } from 'weftql';
import { requireUser } from 'weftql/security';

const PATH = '/token-check';

/** Why a token is no longer accepted, or nothing if it still is. */
export type TokenCheck = (authorization: string) => Promise<Refusal | undefined>;

export interface Refusal {
  code: string;
  message: string;
}

/** Puts a token before this node's own verifier again, by a request that stays in the process. */
export function createTokenCheck({ http }: Service): TokenCheck {
  http.get(PATH, { config: { quiet: true } }, (_request, reply) => {
    requireUser();
    return reply.code(204).send();
  });
  return async (authorization) => {
    const answer = await http.inject({ url: PATH, headers: { authorization } });
    if (answer.statusCode === 204) return undefined;
    const { code, message } = answer.json<Refusal>();
    return { code, message };
  };
}
