import { createHash, randomBytes } from 'node:crypto';
import { ConflictError, NotFoundError, WeftError } from 'weftql';
import { ownTenant, type Database } from 'weftql/data';
import { Files, type StoredFile } from './StoredFile.js';

const MAX_LINKS_OF_FILE = 1000;

/** Links that let whoever has them download one file for a while. Only their hashes are kept. */
export interface Links {
  create(file: StoredFile, lifeSeconds: number): Promise<{ token: string; expiresAt: Date }>;
  revokeAll(file: StoredFile): Promise<number>;
  follow(token: string): Promise<StoredFile>;
  deleteExpired(): Promise<unknown>;
}

export function createLinks(database: Database): Links {
  const hash = (token: string): Buffer => createHash('sha256').update(token).digest();

  async function find(token: string): Promise<StoredFile | null> {
    const [link] = await database.manager.query<{ id: string }[]>(
      'SELECT file_id AS id FROM file_links WHERE hash = $1 AND expires_at > now()',
      [hash(token)],
    );
    return link ? database.manager.findOneBy(Files, { id: link.id, state: 'ready' }) : null;
  }

  return {
    async create(file, lifeSeconds) {
      // The link's holder has no token, so the link itself has to say where to look.
      const token =
        randomBytes(32).toString('hex') + Buffer.from(ownTenant().tenant).toString('base64url');
      const expiresAt = new Date(Date.now() + lifeSeconds * 1000);
      const added = await database.manager.query<unknown[]>(
        `INSERT INTO file_links SELECT $1, $2, $3
         WHERE (SELECT count(*) FROM file_links WHERE file_id = $2 AND expires_at > now()) < $4
         RETURNING true`,
        [hash(token), file.id, expiresAt, MAX_LINKS_OF_FILE],
      );
      if (added.length > 0) return { token, expiresAt };
      throw new ConflictError(`This file has ${MAX_LINKS_OF_FILE} links. Revoke them first.`);
    },
    async revokeAll({ id }) {
      const [, count] = await database.manager.query<[unknown, number]>(
        'DELETE FROM file_links WHERE file_id = $1 AND expires_at > now()',
        [id],
      );
      return count;
    },
    async follow(token) {
      const tenant = Buffer.from(token.slice(64), 'base64url').toString() || undefined;
      const file = await database.tenants
        .run(tenant, () => find(token))
        .catch((error: unknown) => {
          // A made-up link must not tell which tenants exist.
          if (error instanceof WeftError && error.statusCode < 500) return null;
          throw error;
        });
      if (file) return file;
      throw new NotFoundError('This link is wrong, revoked or expired.', {
        code: 'FILES:NOT_FOUND',
      });
    },
    deleteExpired: () => database.manager.query('DELETE FROM file_links WHERE expires_at < now()'),
  };
}
