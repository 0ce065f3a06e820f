import { WeftError, type Settings } from 'weftql';
import { ownTenant, type Database } from 'weftql/data';
import { digest } from '../digest.js';

/** What is counted: passwords tried for a mail address, mail sent to it, and all from an IP address. */
type Counter = 'password' | 'mail' | 'ip';

/** Counts in the database, so all nodes share the count. It does not ask whether an account exists. */
export interface Throttle {
  /** Counts one attempt, or throws a 429. Call it outside a transaction, which could undo it. */
  take(counter: Counter, subject: string | undefined): Promise<void>;
  /** Takes back one attempt, which has succeeded. */
  refund(counter: Counter, subject: string | undefined): Promise<void>;
  clear(counter: Counter, subject: string): Promise<void>;
}

const MAILS_PER_RECIPIENT = 5;

const TAKE = `INSERT INTO attempts AS old VALUES ($1, 1, now() + interval '15 minutes')
  ON CONFLICT (digest) DO UPDATE SET
    count = CASE WHEN old.expires_at > now() THEN old.count + 1 ELSE 1 END,
    expires_at = CASE WHEN old.expires_at > now() THEN old.expires_at ELSE excluded.expires_at END
  RETURNING count, ceil(extract(epoch FROM expires_at - now()))::integer AS seconds`;

export function createThrottle(database: Database, settings: Settings['identity']): Throttle {
  const limits = {
    password: settings.attemptsPerAccount,
    mail: MAILS_PER_RECIPIENT,
    ip: settings.attemptsPerAddress,
  };
  const run = async <Row>(sql: string, counter: Counter, subject?: string): Promise<Row[]> => {
    if (subject === undefined) return [];
    const tenant = counter === 'ip' ? '' : ownTenant().tenant;
    return database.manager.query<Row[]>(sql, [digest(counter, tenant, subject)]);
  };

  return {
    async take(counter, subject) {
      const [taken] = await run<{ count: number; seconds: number }>(TAKE, counter, subject);
      if (!taken || taken.count <= limits[counter]) return;
      throw new WeftError(`Too many attempts. Try again in ${Math.ceil(taken.seconds / 60)} min.`, {
        code: 'RATE_LIMITED',
        extensions: { retryAfterSeconds: taken.seconds },
      });
    },
    async refund(counter, subject) {
      await run('UPDATE attempts SET count = count - 1 WHERE digest = $1', counter, subject);
    },
    async clear(counter, subject) {
      await run('DELETE FROM attempts WHERE digest = $1', counter, subject);
    },
  };
}
