import { parseInput } from 'weftql';
import { requireUser } from 'weftql/security';
import { z } from 'zod';
import { Users, type User } from '../entities.js';
import * as inputs from '../inputs.js';
import type { Directory } from '../openDirectory.js';
import { mailAlreadyRegistered, mailLink } from './links.js';
import { withPassword } from './withPassword.js';

const profile = z.object({ name: inputs.name.nullish(), locale: inputs.locale.nullish() });
const passwordChange = z.object({ password: z.string(), newPassword: inputs.password });
const emailChange = z.object({ password: z.string(), newEmail: inputs.email });

export function findSelf(directory: Directory): Promise<User> {
  return directory.findUser(requireUser().userId);
}

export async function updateProfile(directory: Directory, given: object): Promise<User> {
  const user = await findSelf(directory);
  const { name, locale = user.locale } = parseInput(profile, given);
  const changes = { name: name ?? user.name, locale };
  await directory.database.manager.update(Users, { id: user.id }, changes);
  return { ...user, ...changes };
}

export async function changePassword(directory: Directory, given: object): Promise<void> {
  const { email } = await findSelf(directory);
  const { password, newPassword } = parseInput(passwordChange, given);
  const attempt = { action: 'identity.passwordChange', email, password };
  await withPassword(directory, attempt, async ({ id }) => {
    const passwordHash = await directory.passwords.hash(newPassword);
    await directory.database.manager.update(Users, { id }, { passwordHash });
    await directory.sessions.endAll(id);
  });
}

export async function requestEmailChange(directory: Directory, given: object): Promise<void> {
  const { email, tenant } = await findSelf(directory);
  const { password, newEmail } = parseInput(emailChange, given);
  await directory.throttle.take('mail', newEmail);
  const attempt = { action: 'identity.emailChangeRequest', email, password };
  await withPassword(directory, attempt, async (user) => {
    const owner = await directory.database.manager.findOneBy(Users, { tenant, email: newEmail });
    if (owner) await mailAlreadyRegistered(directory, owner);
    else await mailLink(directory, 'emailChange', { ...user, email: newEmail });
  });
}
