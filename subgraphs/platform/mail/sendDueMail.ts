import { In } from 'typeorm';
import type { Service } from 'weftql';
import type { Database } from 'weftql/data';
import type { Refusal, Send } from './connectSmtp.js';
import { Mails, type Mail } from './Mails.js';

const AT_ONCE = 5;
const MAX_DELAY_MS = 3_600_000;

/** Moving `due_at` claims a mail: if this node dies, another takes it up ten minutes later. */
const CLAIM = `WITH due AS (
    SELECT id FROM mails WHERE status = 'QUEUED' AND due_at <= now()
    ORDER BY due_at LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED
  ), claimed AS (
    UPDATE mails SET attempts = attempts + 1, due_at = now() + interval '10 minutes'
    FROM due WHERE mails.id = due.id RETURNING mails.id
  ) SELECT id FROM claimed`;

/** Sends queued mail of all tenants until none is due. Any number of nodes may do so at once. */
export async function sendDueMail(service: Service, database: Database, send: Send): Promise<void> {
  const { attempts, retryDelayMs } = service.settings.mail;

  async function record(mail: Mail, refusal: Refusal | undefined): Promise<void> {
    const { id } = mail;
    if (!refusal) {
      const body = mail.confidential && { text: null, html: null };
      const sent = { status: 'SENT', error: null, sentAt: new Date(), ...body } as const;
      return void (await database.manager.update(Mails, { id }, sent));
    }
    const status = refusal.final || mail.attempts >= attempts ? 'FAILED' : 'QUEUED';
    const delayMs = Math.min(retryDelayMs * 2 ** (mail.attempts - 1), MAX_DELAY_MS);
    service.logger.warn({ mailId: id, status, reason: refusal.reason }, 'A mail was not sent');
    await database.manager.query(
      "UPDATE mails SET status = $2, error = $3, due_at = now() + $4 * interval '1 ms' WHERE id = $1",
      [id, status, refusal.reason, delayMs],
    );
  }

  while (!service.stopping.aborted) {
    const claimed = await database.manager.query<{ id: string }[]>(CLAIM);
    if (claimed.length === 0) return;
    const mails = await database.manager.findBy(Mails, { id: In(claimed.map(({ id }) => id)) });
    await Promise.all(mails.map(async (mail) => record(mail, await send(mail))));
  }
}
