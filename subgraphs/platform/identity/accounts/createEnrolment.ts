import { ForbiddenError, parseInput } from 'weftql';
import { z } from 'zod';
import { Users } from '../entities.js';
import { email, newUser, password } from '../inputs.js';
import type { Directory } from '../openDirectory.js';
import { redeemLink } from './links.js';
import type { Sagas } from './sagas.js';

/** Arguments from GraphQL or a form. */
export type Given = { tenant?: string | null } & Record<string, unknown>;

/** What needs no login. `ip` is the caller's address, where it is known. */
export interface Enrolment {
  register(given: Given, ip?: string): Promise<void>;
  activate(given: Given): Promise<void>;
  requestPasswordReset(given: Given, ip?: string): Promise<void>;
  resetPassword(given: Given): Promise<void>;
  confirmEmailChange(given: Given): Promise<void>;
}

const withToken = z.object({ token: z.string() });
const withPassword = withToken.extend({ password });

export function createEnrolment(directory: Directory, sagas: Sagas): Enrolment {
  const { database, passwords, throttle, sessions, asTenant } = directory;

  async function askForMail(to: string, ip?: string): Promise<void> {
    await throttle.take('ip', ip);
    await throttle.take('mail', to);
  }

  return {
    register: (given, ip) =>
      asTenant(given.tenant, async () => {
        if (!directory.settings.openRegistration) {
          throw new ForbiddenError('Registration is closed. Ask an administrator to invite you.');
        }
        const input = parseInput(newUser, given);
        await askForMail(input.email, ip);
        await sagas.registration.start(input);
      }),

    // The password is chosen only now, so nobody can set one for an address that is not theirs.
    async activate(given) {
      const input = parseInput(withPassword, given);
      await redeemLink(
        directory,
        { purpose: 'activation', token: input.token },
        () => passwords.hash(input.password),
        async ({ id }, passwordHash) => {
          await database.manager.update(Users, { id }, { status: 'ACTIVE', passwordHash });
          await sagas.registration.answer(id, 'activation', { outcome: 'done' });
        },
      );
    },

    requestPasswordReset: (given, ip) =>
      asTenant(given.tenant, async () => {
        const input = parseInput(z.object({ email }), given);
        await askForMail(input.email, ip);
        await sagas.passwordReset.start(input);
      }),

    async resetPassword(given) {
      const input = parseInput(withPassword, given);
      await redeemLink(
        directory,
        { purpose: 'passwordReset', token: input.token },
        () => passwords.hash(input.password),
        async (user, passwordHash) => {
          await database.manager.update(Users, { id: user.id }, { passwordHash });
          await throttle.clear('password', user.email);
          await sessions.endAll(user.id);
        },
      );
    },

    async confirmEmailChange(given) {
      await redeemLink(
        directory,
        { purpose: 'emailChange', token: parseInput(withToken, given).token },
        async () => undefined,
        async (user, _prepared, mailedTo) => {
          await database.manager.update(Users, { id: user.id }, { email: mailedTo });
          // A reset link in the old mailbox must not outlast the move.
          await database.manager.query('DELETE FROM links WHERE user_id = $1', [user.id]);
          await directory.sendMail(user, 'emailChanged', { email: mailedTo });
        },
      );
    },
  };
}
