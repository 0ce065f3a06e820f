import { defineEvent } from 'weftql/events';
import { z } from 'zod';

export const AUDIT_TOPIC = 'weft.audit';
export const MAX_TEXT_LENGTH = 512;
export const MAX_DETAILS_LENGTH = 16_384;

const text = z.string().max(MAX_TEXT_LENGTH);

export const auditOutcome = z.enum(['SUCCESS', 'DENIED', 'FAILURE']);

/** The envelope says when, in which service, tenant and request. */
export const auditRecorded = defineEvent(
  'audit.recorded.v1',
  z.object({
    action: text.min(1),
    actorId: text.nullish(),
    entityType: text.nullish(),
    entityId: text.nullish(),
    outcome: auditOutcome,
    errorCode: text.nullish(),
    details: z
      .record(z.string(), z.unknown())
      .refine((value) => JSON.stringify(value).length <= MAX_DETAILS_LENGTH, 'is too large')
      .nullish(),
  }),
);
