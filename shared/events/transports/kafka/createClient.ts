import kafkajs, { type Cluster, type Kafka, type KafkaConfig, type KafkaMessage } from 'kafkajs';
import { SetupError } from '../../../errors/SetupError.js';
import { readTextFile } from '../../../text/readTextFile.js';
import type { ReceivedRecord, TransportContext } from '../../Transport.js';
import { stopIdleSpinning } from './kafkajsInternals.js';
import { registerCodecs } from './registerCodecs.js';

export const FETCH_WAIT_MS = 1000;

export async function createClient({ name, settings, logger }: TransportContext): Promise<Kafka> {
  const { brokers, tls, sasl, requestTimeoutMs } = settings.events.kafka;
  if (brokers.length === 0) throw new SetupError('Kafka needs KAFKA_BOOTSTRAP_SERVERS.');
  if ((sasl.username === undefined) !== (sasl.password === undefined)) {
    throw new SetupError('events.kafka.sasl needs both a username and a password.');
  }
  if ((tls.certFile === undefined) !== (tls.keyFile === undefined)) {
    throw new SetupError('events.kafka.tls needs certFile and keyFile together.');
  }
  const [ca, cert, key] = await Promise.all(
    [tls.caFile, tls.certFile, tls.keyFile].map((file) => file && readPem(file)),
  );
  stopIdleSpinning();
  registerCodecs();
  return new kafkajs.Kafka({
    clientId: name,
    brokers,
    ssl: tls.enabled || tls.caFile || tls.certFile ? { ca, cert, key } : false,
    sasl: sasl.username === undefined ? undefined : (sasl as KafkaConfig['sasl']),
    connectionTimeout: 10_000,
    requestTimeout: requestTimeoutMs,
    // kafkajs nests its retries; the loops around it here are the ones that last.
    retry: { retries: 2, initialRetryTime: 200 },
    logLevel: kafkajs.logLevel.WARN,
    logCreator: () => (entry) => logger.debug({ error: entry.log.error }, entry.log.message),
  });
}

/** Node would take an empty file of authorities as leave to trust its own. */
async function readPem(file: string): Promise<string> {
  const text = await readTextFile(file);
  if (text.includes('-----BEGIN ')) return text;
  throw new SetupError(`events.kafka.tls: ${file} holds no PEM certificate or key.`);
}

/** Connections to the brokers without a group. kafkajs hands them only to a partition assigner. */
export function createCluster(kafka: Kafka, allowAutoTopicCreation = false): Cluster {
  let found: Cluster | undefined;
  kafka.consumer({
    groupId: 'unused',
    allowAutoTopicCreation,
    partitionAssigners: [
      (parts) => {
        found = parts.cluster;
        return kafkajs.PartitionAssigners.roundRobin(parts);
      },
    ],
  });
  if (!found) throw new Error('This version of kafkajs gives its assigners no cluster.');
  return found;
}

export function toRecord(partition: number, message: KafkaMessage): ReceivedRecord {
  const { key, value, offset, timestamp, headers = {} } = message;
  for (const name in headers) {
    const given = headers[name];
    // As in Kafka's own clients, the last of a repeated header counts.
    headers[name] = (Array.isArray(given) ? given.at(-1) : given) ?? '';
  }
  return {
    partition,
    offset,
    key,
    value,
    timestamp: Number(timestamp),
    headers: headers as ReceivedRecord['headers'],
  };
}

/** The Kafka error code's name, such as `MESSAGE_TOO_LARGE`, however kafkajs has wrapped it. */
export function errorType(error: unknown): string | undefined {
  const { type, cause, errors } = (error ?? {}) as {
    type?: string;
    cause?: unknown;
    errors?: unknown[];
  };
  const inner = cause ?? errors?.[0];
  return type ?? (inner === undefined ? undefined : errorType(inner));
}
