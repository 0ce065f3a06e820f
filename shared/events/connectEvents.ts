import type { z } from 'zod';
import { SetupError } from '../errors/SetupError.js';
import type { Service } from '../service/Service.js';
import { suggestName } from '../text/suggestName.js';
import { createPublisher, type Publisher } from './createPublisher.js';
import { createRecordHandler } from './createRecordHandler.js';
import type { EventDefinition, EventHandler } from './defineEvent.js';
import type { Transport } from './Transport.js';

export interface EventsOptions<Published extends Record<string, EventDefinition>> {
  /** The event of each publisher, by its id in `events.publishers`. */
  publishers?: Published;
  /** The handler of each subscriber, by its id in `events.subscribers`. */
  subscribers?: Record<string, EventHandler>;
}

export interface Events<Published extends Record<string, EventDefinition>> {
  publishers: { [Id in keyof Published]: Publisher<z.input<Published[Id]['schema']>> };
}

/** Connects a service's publishers and subscribers to Kafka or, without a broker, to PostgreSQL. */
export async function connectEvents<
  Published extends Record<string, EventDefinition> = Record<never, never>,
>(service: Service, options: EventsOptions<Published>): Promise<Events<Published>> {
  const settings = service.settings.events;
  const transport = await connectTransport(service);
  service.onStop(() => transport.stop());

  const publishers = Object.entries(options.publishers ?? {}).map(([id, event]) => {
    const { topic } = declared(settings.publishers, 'publishers', id);
    return [id, createPublisher(service, transport, topic, event)];
  });
  for (const [id, handler] of Object.entries(options.subscribers ?? {})) {
    const { topic, group = `${service.name}.${id}` } = declared(
      settings.subscribers,
      'subscribers',
      id,
    );
    const handle = createRecordHandler(service, transport, handler);
    service.onStart(() => service.onStop(transport.consume({ topic, group, handle }).stop));
  }
  return { publishers: Object.fromEntries(publishers) as Events<Published>['publishers'] };
}

async function connectTransport(service: Service): Promise<Transport> {
  return service.settings.events.kafka.brokers.length > 0
    ? (await import('./transports/connectKafka.js')).connectKafka(service)
    : (await import('./transports/connectEventLog.js')).connectEventLog(service);
}

function declared<Entry>(entries: Record<string, Entry>, kind: string, id: string): Entry {
  if (Object.hasOwn(entries, id)) return entries[id] as Entry;
  const hint = suggestName(id, Object.keys(entries));
  throw new SetupError(`The settings have no events.${kind}.${id} to give it a topic. ${hint}`);
}
