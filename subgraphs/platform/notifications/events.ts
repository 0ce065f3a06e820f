import { storableText } from 'weftql/data';
import { defineEvent } from 'weftql/events';
import { z } from 'zod';

export const NOTIFICATIONS_TOPIC = 'weft.notifications';
/** A topic of its own, so that no backlog of ordinary notifications holds these up. */
export const CONTROL_TOPIC = 'weft.notifications.control';

const MAX_DATA_LENGTH = 8192;

const audience = z.union(
  [
    z.strictObject({ userId: storableText(255) }),
    z.strictObject({ role: storableText(255) }),
    z.literal('everyone'),
  ],
  { error: 'expected one user, one role or everyone' },
);

const common = {
  to: audience,
  body: storableText(4000).nullish(),
  data: z
    .record(z.string(), z.unknown())
    .refine(
      (value) => JSON.stringify(value).length <= MAX_DATA_LENGTH,
      `must be at most ${MAX_DATA_LENGTH} characters of JSON`,
    )
    .nullish(),
  expiresAt: z.iso.datetime({ offset: true }).nullish(),
};

export const notificationRequested = defineEvent(
  'notification.requested.v1',
  z.object({ ...common, type: storableText(100), title: storableText(200) }),
);

export const controlRequested = defineEvent(
  'notification.control.requested.v1',
  z.object({ ...common, type: z.enum(['SESSION_REVOKED', 'PERMISSIONS_CHANGED', 'MAINTENANCE']) }),
);

/** Asks for the progress of one of the publishing service's runs to be sent to someone. */
export const progressRequested = defineEvent(
  'notification.progress.requested.v1',
  z.object({
    to: audience,
    kind: storableText(20),
    name: storableText(255),
    id: storableText(255),
  }),
);

/** Whom a notification is for, within the current tenant. */
export type Audience = z.output<typeof audience>;
export type NotificationRequest = z.output<typeof notificationRequested.schema>;
export type ControlRequest = z.output<typeof controlRequested.schema>;
