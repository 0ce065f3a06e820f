import { ownTenant, type Database } from 'weftql/data';
import { onEvent, type Envelope, type EventHandler } from 'weftql/events';
import { workProgressed } from 'weftql/work';
import type { Mailbox } from './createMailbox.js';
import { progressRequested } from './events.js';
import { nameAudience, Notifications } from './Notification.js';

interface RunName {
  kind: string;
  name: string;
  id: string;
}

interface Known {
  audience: string | null;
  progress: RunName | null;
  notification_id: string | null;
}

const MERGE = `
  INSERT INTO notified_runs AS known (tenant, run, audience, progress) VALUES ($1, $2, $3, $4)
  ON CONFLICT (tenant, run) DO UPDATE SET touched_at = now(),
    audience = coalesce(excluded.audience, known.audience),
    progress = coalesce(excluded.progress, known.progress)
  RETURNING audience, progress, notification_id`;

export const FORGET_RUNS =
  "DELETE FROM notified_runs WHERE touched_at < now() - interval '30 days'";

/**
 * Turns a run's progress into one notification, which each step replaces. Whom it is for and how
 * far it is come on different topics, so whichever is first waits for the other.
 */
export function relayProgress(
  database: Database,
  mailbox: Mailbox,
): Record<'onRequest' | 'onProgress', EventHandler> {
  async function merge(
    { source, payload }: Envelope<RunName>,
    news: { audience?: string; progress?: string },
  ): Promise<void> {
    const { manager } = database;
    const key = [
      ownTenant().tenant,
      JSON.stringify([source, payload.kind, payload.name, payload.id]),
    ];
    const [known] = await manager.query<[Known]>(MERGE, [...key, news.audience, news.progress]);
    const { audience, progress, notification_id: earlier } = known;
    if (audience === null || progress === null) return;
    const id = await mailbox.add({
      audience,
      control: false,
      type: 'weft.progress',
      title: progress.name,
      data: { ...progress, service: source },
    });
    if (earlier !== null) await manager.delete(Notifications, { id: earlier });
    await manager.query(
      'UPDATE notified_runs SET notification_id = $3 WHERE tenant = $1 AND run = $2',
      [...key, id],
    );
  }

  return {
    onRequest: onEvent(progressRequested, (event) =>
      merge(event, { audience: nameAudience(event.payload.to) }),
    ),
    onProgress: onEvent(workProgressed, (event) =>
      merge(event, { progress: JSON.stringify(event.payload) }),
    ),
  };
}
