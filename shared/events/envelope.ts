import { z } from 'zod';

/** What a record's value holds, as JSON. */
export interface Envelope<Payload = unknown> {
  eventId: string;
  eventType: string;
  /** ISO 8601, in UTC. */
  timestamp: string;
  /** The id of the request that caused the event, or a new one. */
  traceId: string;
  payload: Payload;
  tenantId?: string;
  /** The cluster that published it. */
  source?: string;
}

const envelopeSchema = z.object({
  eventId: z.string().min(1),
  eventType: z.string().min(1),
  timestamp: z.string(),
  traceId: z.string(),
  payload: z.unknown(),
  tenantId: z.string().optional(),
  source: z.string().optional(),
});

/** Reads a record's value, and throws if it is not an envelope. */
export function readEnvelope(value: Buffer | null): Envelope {
  return envelopeSchema.parse(JSON.parse(value?.toString() ?? 'null'));
}
