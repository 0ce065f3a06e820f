import { z } from 'zod';
import { integer, list, section, text, url } from '../fields.js';

const topicName = z
  .string()
  .regex(/^[A-Za-z0-9._-]{1,200}$/, 'expected 1 to 200 of A-Z a-z 0-9 . _ -');

export const eventsSection = section({
  kafka: section({
    brokers: list(z.string().regex(/^[^\s/]+:\d{1,5}$/, 'expected HOST:PORT'))
      .default([])
      .meta({ variable: 'KAFKA_BOOTSTRAP_SERVERS' })
      .describe('Kafka brokers. Without any, events travel through PostgreSQL.'),
  }),
  databaseUrl: url('postgres', 'postgresql')
    .optional()
    .describe('The database that services share for events when there is no broker.'),
  publishers: z
    .record(text(), z.strictObject({ topic: topicName }))
    .default({})
    .describe('The topic of each publisher, by id.'),
  subscribers: z
    .record(text(), z.strictObject({ topic: topicName, group: topicName.optional() }))
    .default({})
    .describe('The topic and group of each subscriber, by id. The group defaults to SERVICE.ID.'),
  retry: section({
    times: integer(0, 1000).default(3).describe('How often a failed handler is run again.'),
    delayMs: integer(0).default(1000).describe('The pause before each further run.'),
  }),
});
