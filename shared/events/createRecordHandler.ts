import { contextFromHeaders, runInContext } from '../context/RequestContext.js';
import { describeError } from '../errors/describeError.js';
import { pause } from '../lifecycle/pause.js';
import type { Service } from '../service/Service.js';
import type { EventHandler } from './defineEvent.js';
import { readEnvelope, type Envelope } from './envelope.js';
import type { ReceivedRecord, Transport } from './Transport.js';

/** Runs a handler on records, in the publisher's trace. What keeps failing becomes a dead letter. */
export function createRecordHandler(
  { settings, logger }: Service,
  transport: Transport,
  { event, handle }: EventHandler,
): (record: ReceivedRecord) => Promise<void> {
  const { times, delayMs } = settings.events.retry;

  async function handleWithRetries(envelope: Envelope): Promise<void> {
    const { eventId, eventType } = envelope;
    const payload = event.schema.parse(envelope.payload) as never;
    for (let failures = 0; ; failures++) {
      try {
        await handle({ ...envelope, payload });
        logger.info({ eventId, eventType }, 'Event handled');
        return;
      } catch (error) {
        logger.warn({ err: error, eventId, eventType }, 'The handler failed');
        if (failures === times) throw error;
        await pause(delayMs);
      }
    }
  }

  return async ({ topic, key, value, headers }) => {
    try {
      const envelope = readEnvelope(value);
      if (envelope.eventType !== event.type) return;
      const context = contextFromHeaders({
        'x-request-id': envelope.traceId,
        traceparent: headers.traceparent?.toString(),
      });
      context.tenantId = envelope.tenantId;
      await runInContext(context, () => handleWithRetries(envelope));
    } catch (error) {
      const reason = {
        'kafka_dlt-original-topic': topic,
        'kafka_dlt-exception-message': describeError(error),
      };
      await transport.send(`${topic}.DLT`, { key, value, headers: { ...headers, ...reason } });
      logger.error({ topic }, 'A record became a dead letter');
    }
  };
}
