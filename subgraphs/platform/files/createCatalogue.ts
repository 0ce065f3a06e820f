import { LessThan } from 'typeorm';
import { NotFoundError, parseInput } from 'weftql';
import { ownTenant, storableText } from 'weftql/data';
import type { Connection, Database, PageArguments } from 'weftql/data';
import { requireUser } from 'weftql/security';
import { z } from 'zod';
import { isPermitted, requirePermission } from '../access/permissions.js';
import { Files, type StoredFile } from './StoredFile.js';
import type { BlobStore } from './stores/BlobStore.js';

const ABANDONED_AFTER_MS = 86_400_000;
const SWEEP_SIZE = 1000;

const filterSchema = z.object({
  ownerId: storableText(255).nullish(),
  entityType: storableText(100).nullish(),
  entityId: storableText(255).nullish(),
});

/** The files that the current caller may see. */
export interface Catalogue {
  /** A file that the caller may not see is not found, so that nobody learns that it exists. */
  get(id: string, purpose: 'read' | 'manage'): Promise<StoredFile>;
  list(args: PageArguments): Promise<Connection<StoredFile>>;
  delete(id: string): Promise<void>;
  /** Removes a file's content and then its row. */
  purge(id: string): Promise<void>;
  /** Purges what a crash or an outage of the store left behind. */
  sweep(): Promise<void>;
}

export function createCatalogue(database: Database, store: BlobStore): Catalogue {
  function visible(): Partial<Pick<StoredFile, 'tenant' | 'state' | 'ownerId'>> {
    const own = isPermitted('files:read', 'files:manage') ? {} : { ownerId: requireUser().userId };
    return { ...ownTenant(), ...own, state: 'ready' };
  }

  const get: Catalogue['get'] = async (id, purpose) => {
    const where = { ...visible(), id };
    const file = z.guid().safeParse(id).success && (await database.manager.findOneBy(Files, where));
    if (!file) throw new NotFoundError('There is no such file.', { code: 'FILES:NOT_FOUND' });
    const isOwn = file.ownerId === requireUser().userId;
    if (purpose === 'manage' && !isOwn) requirePermission('files:manage');
    return file;
  };

  async function purge(id: string): Promise<void> {
    await store.delete(id);
    await database.manager.delete(Files, { id });
  }

  return {
    get,
    purge,
    list: (args) =>
      database.paginate(Files, args, {
        where: visible(),
        filter: parseInput(filterSchema, args),
        orderBy: { createdAt: 'DESC' },
      }),
    delete: (given) =>
      database.transaction(async ({ manager, afterCommit }) => {
        const { id } = await get(given, 'manage');
        await manager.update(Files, { id }, { state: 'deleted' });
        afterCommit(() => purge(id));
      }),
    async sweep() {
      const createdAt = LessThan(new Date(Date.now() - ABANDONED_AFTER_MS));
      const left = await database.manager.find(Files, {
        where: [{ state: 'deleted' }, { state: 'uploading', createdAt }],
        take: SWEEP_SIZE,
      });
      for (const { id } of left) await purge(id);
    },
  };
}
