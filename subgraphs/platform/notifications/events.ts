import { defineEvent } from 'weftql/events';
import { z } from 'zod';

export const NOTIFICATIONS_TOPIC = 'weft.notifications';
/** A topic of its own, so that no backlog of ordinary notifications holds these up. */
export const CONTROL_TOPIC = 'weft.notifications.control';

const MAX_DATA_LENGTH = 8192;

const text = (max: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(max)
    .refine((value) => !value.includes('\0'), 'must not hold a NUL');

const audience = z.union(
  [
    z.strictObject({ userId: text(255) }),
    z.strictObject({ role: text(255) }),
    z.literal('everyone'),
  ],
  { error: 'expected one user, one role or everyone' },
);

const common = {
  to: audience,
  body: text(4000).nullish(),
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
  z.object({ ...common, type: text(100), title: text(200) }),
);

export const controlRequested = defineEvent(
  'notification.control.requested.v1',
  z.object({ ...common, type: z.enum(['SESSION_REVOKED', 'PERMISSIONS_CHANGED', 'MAINTENANCE']) }),
);

/** Whom a notification is for, within the current tenant. */
export type Audience = z.output<typeof audience>;
export type NotificationRequest = z.output<typeof notificationRequested.schema>;
export type ControlRequest = z.output<typeof controlRequested.schema>;
