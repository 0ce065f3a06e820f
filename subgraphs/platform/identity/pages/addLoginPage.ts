import type { FastifyInstance } from 'fastify';
import { errors } from 'oidc-provider';
import { parseInput } from 'weftql';
import { z } from 'zod';
import { withPassword } from '../accounts/withPassword.js';
import { email } from '../inputs.js';
import type { CurrentProvider } from '../oidc/serveOidc.js';
import type { Directory } from '../openDirectory.js';
import { readIp, readValues, runForm, sendPage, withTenantField } from './forms.js';

const credentials = z.object({ email, password: z.string() });

/** The form that the provider sends browsers to. Its SameSite cookie ties a post to that browser. */
export function addLoginPage(
  app: FastifyInstance,
  directory: Directory,
  currentProvider: CurrentProvider,
): void {
  app.route({
    method: ['GET', 'POST'],
    url: '/account/login/:uid',
    config: { ignoreToken: true },
    async handler(request, reply) {
      const provider = await currentProvider();
      const interaction = await provider
        .interactionDetails(request.raw, reply.raw)
        .catch((error: unknown) => {
          if (!(error instanceof errors.SessionNotFound)) throw error;
        });
      if (!interaction) {
        const problem = 'This login has expired. Go back to the app and start again.';
        return sendPage(reply.code(400), { title: 'Log in', problem });
      }
      const params = interaction.params as Record<string, string | undefined>;
      const values = readValues(request);
      const tenant = values.tenant ?? params.tenant;
      const search = tenant ? `?${new URLSearchParams({ tenant })}` : '';
      const fields = withTenantField(directory, params.tenant, ['email', 'password']);
      const links = [{ href: `/account/forgot${search}`, text: 'Forgot your password?' }];
      if (directory.settings.openRegistration) {
        links.push({ href: `/account/register${search}`, text: 'Create an account' });
      }
      const page = { title: 'Log in', form: { fields, values, submit: 'Log in' }, links };

      return runForm(reply, page, async () => {
        const ip = readIp(directory, request);
        const attempt = { ...parseInput(credentials, values), action: 'identity.login', ip };
        const result = await directory.asTenant(tenant, () =>
          withPassword(directory, attempt, async ({ id: accountId }) => {
            // Every client is the operator's own, so there is no consent to ask for.
            const grant = new provider.Grant({ accountId, clientId: params.client_id });
            grant.addOIDCScope('openid email profile offline_access');
            return { login: { accountId }, consent: { grantId: await grant.save() } };
          }),
        );
        return reply.redirect(
          await provider.interactionResult(request.raw, reply.raw, result),
          303,
        );
      });
    },
  });
}
