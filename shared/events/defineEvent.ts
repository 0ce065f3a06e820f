import type { z } from 'zod';
import type { Envelope } from './envelope.js';

export interface EventDefinition<Schema extends z.ZodType = z.ZodType> {
  /** The envelope's `eventType`, such as `review.added.v1`. */
  readonly type: string;
  readonly schema: Schema;
}

/** Defines an event once; its publishers and handlers are typed and checked by it. */
export function defineEvent<Schema extends z.ZodType>(
  type: string,
  schema: Schema,
): EventDefinition<Schema> {
  return { type, schema };
}

export interface EventHandler {
  readonly event: EventDefinition;
  handle(envelope: Envelope<never>): unknown;
}

/** Pairs an event with the function that handles it. */
export function onEvent<Schema extends z.ZodType>(
  event: EventDefinition<Schema>,
  handle: (envelope: Envelope<z.output<Schema>>) => unknown,
): EventHandler {
  return { event, handle };
}
