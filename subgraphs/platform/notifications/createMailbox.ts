import { randomUUID } from 'node:crypto';
import { Brackets, In, LessThan, MoreThan } from 'typeorm';
import { ownTenant, type Connection, type Database, type PageArguments } from 'weftql/data';
import { requireUser, type Identity } from 'weftql/security';
import { audiencesOf, Notifications, type Notification } from './Notification.js';

/** The PostgreSQL channel on which nodes hear whose streams have something new. */
export const CHANNEL = 'weft_notifications';

const DAY_MS = 86_400_000;
const MAX_LIFE_MS = 90 * DAY_MS;
const BATCH_SIZE = 50;
const UNREAD = `NOT EXISTS (
  SELECT FROM notification_reads WHERE notification_id = "row"."id" AND user_id = :userId)`;

export interface Draft extends Pick<Notification, 'audience' | 'control' | 'type'> {
  title?: string | null | undefined;
  body?: string | null | undefined;
  data?: object | null | undefined;
  expiresAt?: string | null | undefined;
}

/** How far a stream has come with control messages, and with the others. */
export interface Position {
  control: string;
  ordinary: string;
}

/** The stored notifications of the current tenant. What reads them is for the current caller. */
export interface Mailbox {
  add(draft: Draft, createdAt?: Date): Promise<string>;
  /** The next few that are unread and have not expired, control messages first. */
  after(position: Position): Promise<Notification[]>;
  list(page: PageArguments, unreadOnly: boolean): Promise<Connection<Notification>>;
  areRead(ids: readonly string[]): Promise<boolean[]>;
  markRead(ids: string[]): Promise<number>;
  deleteExpired(): Promise<unknown>;
}

export function streamKey(audience: string): string {
  return JSON.stringify([ownTenant().tenant, audience]);
}

export function createMailbox(database: Database): Mailbox {
  const visibleTo = (user: Identity): object => ({
    ...ownTenant(),
    audience: In(audiencesOf(user)),
    expiresAt: MoreThan(new Date()),
  });

  return {
    add: (draft, createdAt = new Date()) =>
      database.transaction(async ({ manager }) => {
        const { audience, control } = draft;
        const usual = createdAt.getTime() + (control ? DAY_MS : 7 * DAY_MS);
        const wanted = draft.expiresAt ? Date.parse(draft.expiresAt) : usual;
        const expiresAt = new Date(Math.min(wanted, Date.now() + MAX_LIFE_MS));
        const id = randomUUID();
        // Writers take turns, or a stream could pass a position that has yet to be committed.
        await manager.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [
          streamKey(`control:${control}`),
        ]);
        await manager.insert(Notifications, { ...draft, ...ownTenant(), id, createdAt, expiresAt });
        await database.notify(CHANNEL, streamKey(audience));
        return id;
      }),

    after(position) {
      const user = requireUser();
      const control = { control: true, position: MoreThan(position.control) };
      // News of an earlier session must not end one that began after it.
      const issuedAt = new Date(Number(user.claims.iat ?? 0) * 1000 - 1);
      return database.manager
        .createQueryBuilder(Notifications, 'row')
        .where(visibleTo(user))
        .andWhere([
          { control: false, position: MoreThan(position.ordinary) },
          { ...control, type: 'MAINTENANCE' },
          { ...control, createdAt: MoreThan(issuedAt) },
        ])
        .andWhere(UNREAD, { userId: user.userId })
        .orderBy({ 'row.control': 'DESC', 'row.position': 'ASC' })
        .limit(BATCH_SIZE)
        .getMany();
    },

    list(page, unreadOnly) {
      const user = requireUser();
      const where = new Brackets((query) => {
        query.where({ ...visibleTo(user), control: false });
        if (unreadOnly) query.andWhere(UNREAD, { userId: user.userId });
      });
      return database.paginate(Notifications, page, { where, orderBy: { position: 'DESC' } });
    },

    async areRead(ids) {
      const rows = await database.manager.query<{ id: string }[]>(
        `SELECT notification_id AS id FROM notification_reads
         WHERE notification_id = ANY ($1) AND user_id = $2`,
        [ids, requireUser().userId],
      );
      const read = new Set(rows.map(({ id }) => id));
      return ids.map((id) => read.has(id));
    },

    async markRead(ids) {
      const user = requireUser();
      const marked = await database.manager.query<unknown[]>(
        `INSERT INTO notification_reads
         SELECT id, $1 FROM notifications
         WHERE id = ANY ($2) AND tenant = $3 AND audience = ANY ($4) FOR KEY SHARE
         ON CONFLICT DO NOTHING RETURNING true`,
        [user.userId, ids, ownTenant().tenant, audiencesOf(user)],
      );
      return marked.length;
    },

    deleteExpired: () =>
      database.manager.delete(Notifications, { expiresAt: LessThan(new Date()) }),
  };
}
