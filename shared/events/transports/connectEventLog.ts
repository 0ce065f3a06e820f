import { describeError } from '../../errors/describeError.js';
import type { Stoppable } from '../../lifecycle/createStopList.js';
import { singleFlight } from '../../lifecycle/singleFlight.js';
import { connectDataSource } from '../../postgres/connectDataSource.js';
import { listenForNotifications } from '../../postgres/listenForNotifications.js';
import { borrowDatabase } from '../../service/borrowDatabase.js';
import type { Service } from '../../service/Service.js';
import type { Consumption, ReceivedRecord, Receipt, Transport } from '../Transport.js';
import { CreateEventLog } from './CreateEventLog.js';

const CHANNEL = 'weft_records';
const POLL_MS = 2000;
const REMEDY = 'Set KAFKA_BOOTSTRAP_SERVERS or WEFT_EVENTS_DATABASE_URL, or run "weft dev".';

// The topic's row stays locked until commit, so offsets appear in order and without gaps.
const APPEND = `
  WITH place AS (
    INSERT INTO weft_topics VALUES ($1, 1)
    ON CONFLICT (topic) DO UPDATE SET next_offset = weft_topics.next_offset + 1
    RETURNING next_offset - 1 AS "offset"
  ), stored AS (
    INSERT INTO weft_records SELECT $1, "offset", $2, $3, $4 FROM place RETURNING "offset"
  )
  SELECT 0 AS partition, "offset", pg_notify('${CHANNEL}', $1) FROM stored`;

const CLAIM_NEXT = `
  SELECT r.*, 0 AS partition FROM weft_groups g
  JOIN weft_records r ON r.topic = g.topic AND r."offset" = g.next_offset
  WHERE g.topic = $1 AND g.name = $2 FOR UPDATE OF g SKIP LOCKED`;

/** The embedded transport: a log in a PostgreSQL database that the services share. */
export async function connectEventLog(service: Service): Promise<Transport> {
  const { settings, logger } = service;
  const url = settings.events.databaseUrl ?? (await borrowDatabase(service, 'events', REMEDY));
  const dataSource = await connectDataSource(
    { url, migrations: [CreateEventLog], migrationsTableName: 'weft_event_log_migrations' },
    settings.database,
    logger,
  );
  const wakers = new Set<() => void>();
  const notices = listenForNotifications(url, CHANNEL, logger, () => {
    for (const wake of wakers) wake();
  });

  function handleNext({ topic, group, handle }: Consumption): Promise<boolean> {
    return dataSource.transaction(async (manager) => {
      const [record] = await manager.query<ReceivedRecord[]>(CLAIM_NEXT, [topic, group]);
      if (!record) return false;
      await handle(record);
      await manager.query(
        'UPDATE weft_groups SET next_offset = next_offset + 1 WHERE topic = $1 AND name = $2',
        [topic, group],
      );
      return true;
    });
  }

  function consume(consumption: Consumption): Stoppable {
    const { topic, group } = consumption;
    let running = true;
    const catchUp = singleFlight(async () => {
      try {
        await dataSource.query(
          'INSERT INTO weft_groups (topic, name) VALUES ($1, $2) ON CONFLICT DO NOTHING',
          [topic, group],
        );
        while (running && (await handleNext(consumption)));
      } catch (error) {
        logger.warn(`The consumer of ${topic} will try again: ${describeError(error)}`);
      }
    });
    const wake = (): void => void catchUp();
    const timer = setInterval(wake, POLL_MS);
    wakers.add(wake);
    wake();
    return {
      stop() {
        running = false;
        clearInterval(timer);
        wakers.delete(wake);
        return catchUp();
      },
    };
  }

  return {
    async send(topic, { key, value, headers }) {
      const texts = Object.entries(headers).map(([name, given]) => [name, given.toString()]);
      const parameters = [topic, key, value, JSON.stringify(Object.fromEntries(texts))];
      const [{ partition, offset }] = await dataSource.query<[Receipt]>(APPEND, parameters);
      return { partition, offset };
    },
    consume,
    async stop() {
      await notices.stop();
      await dataSource.destroy();
    },
  };
}
