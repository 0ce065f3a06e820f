import type { Service } from 'weftql';
import { ownTenant } from 'weftql/data';
import { FinalError } from 'weftql/events';
import { connectWork, defineSaga, type Saga, type Work } from 'weftql/work';
import { z } from 'zod';
import { Users } from '../entities.js';
import { email, newUser } from '../inputs.js';
import type { Directory } from '../openDirectory.js';
import { mailAlreadyRegistered, mailLink } from './links.js';

const resetInput = z.object({ email });

export type Sagas = Work<{
  registration: Saga<typeof newUser>;
  passwordReset: Saga<typeof resetInput>;
}>;

const RESERVE = `INSERT INTO users (id, tenant, email, name, locale, status)
  VALUES ($1, $2, $3, $4, $5, 'PENDING') ON CONFLICT DO NOTHING`;

/**
 * Whether an address has an account is first asked here, after the request has been answered, so
 * neither the answer nor its time can tell. A registration's run has the id of its user.
 */
export function connectSagas(service: Service, directory: Directory): Promise<Sagas> {
  const registration = defineSaga({
    name: 'registration',
    input: newUser,
    steps: [
      {
        name: 'reserve',
        async run({ id, input: { email, name, locale }, manager }) {
          const { tenant } = ownTenant();
          await manager.query(RESERVE, [id, tenant, email, name, locale]);
          const user = await manager.findOneByOrFail(Users, { tenant, email });
          if (user.status === 'PENDING') await mailLink(directory, 'activation', user);
          if (user.status === 'ACTIVE') await mailAlreadyRegistered(directory, user);
          return user.id === id;
        },
        compensate: ({ id, manager }) => manager.delete(Users, { id, status: 'PENDING' }),
      },
      {
        name: 'activation',
        awaitsAnswer: true,
        timeoutMs: directory.settings.activationMs,
        run({ results }) {
          if (!results.reserve) throw new FinalError('There is no new account to activate.');
        },
      },
    ],
  });

  const passwordReset = defineSaga({
    name: 'passwordReset',
    input: resetInput,
    steps: [
      {
        name: 'mail',
        async run({ input: { email }, manager }) {
          const user = await manager.findOneBy(Users, { ...ownTenant(), email });
          if (user?.status === 'ACTIVE') await mailLink(directory, 'passwordReset', user);
        },
      },
    ],
  });

  const { database } = directory;
  return connectWork(service, { database, owns: { registration, passwordReset }, concurrency: 2 });
}
