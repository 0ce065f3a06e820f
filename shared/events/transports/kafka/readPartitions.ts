import type { Cluster } from 'kafkajs';
import type { ReceivedRecord } from '../../Transport.js';
import { toRecord } from './createClient.js';
import { FetchedBatch } from './kafkajsInternals.js';

/** An offset for each partition. */
export type Offsets = Map<number, bigint>;

const PARTITION_BYTES = 2 ** 20;
const FETCH_BYTES = 10 * 2 ** 20;

export async function listOffsets(
  cluster: Cluster,
  topic: string,
  edge: 'start' | 'end',
): Promise<Offsets> {
  if (!cluster.isConnected()) await cluster.connect();
  await cluster.addTargetTopic(topic);
  await cluster.refreshMetadataIfNecessary();
  const partitions = cluster
    .findTopicPartitionMetadata(topic)
    .map(({ partitionId }) => ({ partition: partitionId }));
  try {
    const [found] = await cluster.fetchTopicsOffset([
      { topic, partitions, fromBeginning: edge === 'start' },
    ]);
    return new Map(found?.partitions.map(({ partition, offset }) => [partition, BigInt(offset)]));
  } catch (error) {
    // A leader may have moved.
    await cluster.refreshMetadata();
    throw error;
  }
}

/** The partitions that each broker leads. */
export function byLeader(
  cluster: Cluster,
  topic: string,
  partitions: Iterable<number>,
): [string, number[]][] {
  return Object.entries(cluster.findLeaderForPartitions(topic, [...partitions]));
}

/** One fetch from one broker. It moves `places` past each record that the caller has taken. */
export async function* fetchFrom(
  cluster: Cluster,
  { topic, places, waitMs }: { topic: string; places: Offsets; waitMs: number },
  [nodeId, led]: [string, number[]],
): AsyncGenerator<ReceivedRecord> {
  const partitions = led.map((partition) => ({
    partition,
    fetchOffset: String(places.get(partition)),
    maxBytes: PARTITION_BYTES,
  }));
  const broker = await cluster.findBroker({ nodeId });
  const { responses } = (await broker.fetch({
    maxWaitTime: waitMs,
    minBytes: 1,
    maxBytes: FETCH_BYTES,
    topics: [{ topic, partitions }],
  })) as { responses: { partitions: { partition: number }[] }[] };
  for (const data of responses.flatMap((response) => response.partitions)) {
    const { partition } = data;
    const from = places.get(partition) ?? 0n;
    const { messages, rawMessages } = new FetchedBatch(topic, String(from), data);
    for (const message of messages) {
      yield toRecord(partition, message);
      places.set(partition, BigInt(message.offset) + 1n);
    }
    const last = BigInt(rawMessages.at(-1)?.offset ?? -1);
    if (last >= from) places.set(partition, last + 1n);
  }
}

/** Reads from `places` until every partition has reached the end that it has now. */
export async function* readToEnd(
  cluster: Cluster,
  topic: string,
  places: Offsets,
): AsyncGenerator<ReceivedRecord> {
  for (const [partition, end] of await listOffsets(cluster, topic, 'end')) {
    for (let place = places.get(partition) ?? end; place < end;) {
      for (const leader of byLeader(cluster, topic, [partition])) {
        yield* fetchFrom(cluster, { topic, places, waitMs: 100 }, leader);
      }
      const reached = places.get(partition) ?? end;
      // Compaction can leave nothing but empty batches before the end.
      place = reached === place ? place + 1n : reached;
      places.set(partition, place);
    }
  }
}
