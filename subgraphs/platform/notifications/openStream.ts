import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { Mailbox, Position } from './createMailbox.js';
import type { Refusal } from './createTokenCheck.js';
import type { Notification } from './Notification.js';

/** Well within the silence after which the gateway cuts a stream. */
const HEARTBEAT_MS = 5000;
const STALLED_MS = 30_000;

export interface Stream {
  /** Has it look for new notifications. */
  wake(): void;
  /** Tells the client why, and closes. */
  end(reason: Refusal): void;
}

export interface StreamParts {
  response: ServerResponse;
  from: Position;
  read: Mailbox['after'];
  checkToken(): Promise<Refusal | undefined>;
  onError(error: unknown): void;
}

/** Writes one user's notifications as server-sent events, no faster than the client reads them. */
export function openStream({ response, from, read, checkToken, onError }: StreamParts): Stream {
  const position = { ...from };
  const isOpen = (): boolean => !response.writableEnded && !response.destroyed;
  let hasNews = true;
  let endRest: (() => void) | undefined;

  function end(reason: Refusal): void {
    if (isOpen()) response.end(`event: end\ndata: ${JSON.stringify(reason)}\n\n`);
    endRest?.();
  }

  function toEvent(notification: Notification): string {
    const { id, control, type, title, body, data, createdAt, expiresAt } = notification;
    position[control ? 'control' : 'ordinary'] = notification.position;
    return [
      `id: ${position.control}-${position.ordinary}`,
      `event: ${control ? 'control' : 'notification'}`,
      `data: ${JSON.stringify({ id, type, title, body, data, createdAt, expiresAt })}\n\n`,
    ].join('\n');
  }

  async function write(text: string): Promise<void> {
    if (!isOpen() || response.write(text)) return;
    const signal = AbortSignal.timeout(STALLED_MS);
    await once(response, 'drain', { signal }).catch(() => response.destroy());
  }

  function rest(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => endRest?.(), HEARTBEAT_MS);
      endRest = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  async function takeNews(): Promise<Notification[]> {
    if (!hasNews) return [];
    hasNews = false;
    const batch = await read(position);
    if (batch.length > 0) hasNews = true;
    return batch;
  }

  async function run(): Promise<void> {
    while (isOpen()) {
      const batch = await takeNews();
      const refusal = await checkToken();
      if (refusal) return end(refusal);
      await write(batch.map(toEvent).join('') || ':\n\n');
      if (!hasNews && isOpen()) await rest();
    }
  }

  response.once('close', () => endRest?.());
  run().catch((error: unknown) => {
    onError(error);
    end({ code: 'UNAVAILABLE', message: 'Notifications cannot be read at present. Reconnect.' });
  });
  return {
    end,
    wake() {
      hasNews = true;
      endRest?.();
    },
  };
}
