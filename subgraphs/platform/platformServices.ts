import type { RunningService, StartOptions, SubgraphDefinition } from 'weftql';

export interface PlatformService extends RunningService {
  /** Makes the admins that are missing, or with `reset` all of them anew, and shows their passwords. */
  createAdmins?(reset: boolean, show: (line: string) => void): Promise<void>;
}

type Start = (options: StartOptions) => Promise<PlatformService>;
type BatchFunctions = Record<string, (keys: readonly never[]) => Promise<readonly unknown[]>>;

function lazily<Parts, Batches extends BatchFunctions>(
  load: () => Promise<SubgraphDefinition<Parts, Batches>>,
): Start {
  return async (options) => (await import('weftql')).startSubgraph(await load(), options);
}

async function startIdentity(options: StartOptions): Promise<PlatformService> {
  const { startSubgraph } = await import('weftql');
  const { identity } = await import('./identity/identity.js');
  const { createAdmins } = await import('./identity/admin/createAdmins.js');
  const running = await startSubgraph(identity, options);
  const { directory } = running.parts;
  return { ...running, createAdmins: (reset, show) => createAdmins(directory, reset, show) };
}

/** How to start each ready service. None of its code is loaded before that. */
export const platformServices = {
  identity: startIdentity,
  mail: lazily(async () => (await import('./mail/mail.js')).mail),
  audit: lazily(async () => (await import('./audit/audit.js')).audit),
  notifications: lazily(
    async () => (await import('./notifications/notifications.js')).notifications,
  ),
  settings: lazily(async () => (await import('./settings/settings.js')).settings),
  'reference-data': lazily(
    async () => (await import('./reference-data/referenceData.js')).referenceData,
  ),
  files: lazily(async () => (await import('./files/files.js')).files),
} satisfies Record<string, Start>;

export type PlatformServiceName = keyof typeof platformServices;

export const PLATFORM_SERVICE_NAMES = Object.keys(platformServices) as PlatformServiceName[];
