import kafkajs, { type Consumer, type IHeaders } from 'kafkajs';
import { describeError } from '../../errors/describeError.js';
import { SetupError } from '../../errors/SetupError.js';
import type { Stoppable } from '../../lifecycle/createStopList.js';
import { pause } from '../../lifecycle/pause.js';
import type { Service } from '../../service/Service.js';
import type { Consumption, EventRecord, Transport } from '../Transport.js';

const RESTART_MS = 1000;

export async function connectKafka({ name, settings, logger }: Service): Promise<Transport> {
  const { brokers } = settings.events.kafka;
  const kafka = new kafkajs.Kafka({
    clientId: name,
    brokers,
    logLevel: kafkajs.logLevel.WARN,
    logCreator: () => (entry) => logger.debug({ error: entry.log.error }, entry.log.message),
  });
  const producer = kafka.producer({
    createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
    maxInFlightRequests: 1,
  });
  try {
    await producer.connect();
  } catch (error) {
    throw new SetupError(`Cannot reach Kafka at ${brokers.join(', ')}: ${describeError(error)}`);
  }

  async function runUntilCrash(consumer: Consumer, { topic, handle }: Consumption): Promise<never> {
    const crashed = new Promise<Error>((resolve) => {
      consumer.on(consumer.events.CRASH, ({ payload }) => resolve(payload.error));
    });
    await consumer.connect();
    await consumer.subscribe({ topic, fromBeginning: true });
    await consumer.run({
      eachMessage: ({ partition, message: { key, value, offset, headers } }) =>
        handle({ topic, partition, offset, key, value, headers: firstValues(headers) }),
    });
    throw await crashed;
  }

  function consume(consumption: Consumption): Stoppable {
    const stopping = new AbortController();
    const stopped = new Promise((resolve) => stopping.signal.addEventListener('abort', resolve));

    async function run(): Promise<void> {
      while (!stopping.signal.aborted) {
        const consumer = kafka.consumer({
          groupId: consumption.group,
          maxWaitTimeInMs: 500,
          // kafkajs restarts after some crashes only; this loop does after all.
          retry: { restartOnFailure: async () => false },
        });
        await Promise.race([runUntilCrash(consumer, consumption), stopped]).catch((error) =>
          logger.warn(`The consumer of ${consumption.topic} restarts: ${describeError(error)}`),
        );
        await consumer.disconnect().catch(() => undefined);
        await pause(RESTART_MS, stopping.signal);
      }
    }

    const finished = run();
    return {
      stop() {
        stopping.abort();
        return finished;
      },
    };
  }

  return {
    async send(topic, record) {
      const [stored] = await producer.send({ topic, acks: -1, messages: [record] });
      if (stored?.baseOffset === undefined) throw new Error('The broker gave no offset.');
      return { partition: stored.partition, offset: stored.baseOffset };
    },
    consume,
    stop: () => producer.disconnect(),
  };
}

function firstValues(headers: IHeaders = {}): EventRecord['headers'] {
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name, [value].flat()[0] ?? '']),
  );
}
