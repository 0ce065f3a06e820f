import { randomUUID } from 'node:crypto';
import type { z } from 'zod';
import { contextFromHeaders, currentContext } from '../context/RequestContext.js';
import type { Service } from '../service/Service.js';
import { formatTraceparent } from '../tracing/ids.js';
import type { EventDefinition } from './defineEvent.js';
import type { Envelope } from './envelope.js';
import type { Receipt, Transport } from './Transport.js';

export interface PublishOptions {
  /** Events with the same key are handled in the order in which they were published. */
  key?: string;
  headers?: Record<string, string>;
}

export interface Publisher<Payload> {
  /** Resolves once the broker has acknowledged the event. */
  publish(payload: Payload, options?: PublishOptions): Promise<Receipt & { eventId: string }>;
}

export function createPublisher<Schema extends z.ZodType>(
  service: Service,
  transport: Transport,
  topic: string,
  event: EventDefinition<Schema>,
): Publisher<z.input<Schema>> {
  return {
    async publish(payload, { key, headers } = {}) {
      event.schema.parse(payload);
      const context = currentContext() ?? contextFromHeaders({});
      const envelope: Envelope = {
        eventId: randomUUID(),
        eventType: event.type,
        timestamp: new Date().toISOString(),
        traceId: context.requestId,
        payload,
        tenantId: context.tenantId,
        source: service.name,
      };
      const receipt = await transport.send(topic, {
        key: key === undefined ? null : Buffer.from(key),
        value: Buffer.from(JSON.stringify(envelope)),
        headers: { ...headers, traceparent: formatTraceparent(context, context.spanId) },
      });
      const { eventId, eventType } = envelope;
      service.logger.info({ eventId, eventType, topic }, 'Event published');
      return { ...receipt, eventId };
    },
  };
}
