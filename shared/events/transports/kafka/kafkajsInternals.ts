import { createRequire } from 'node:module';
import type { KafkaMessage } from 'kafkajs';

// All that Weft takes from inside kafkajs, whose last release is 2.2.4.
const require = createRequire(import.meta.url);

interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests(): void;
}

/** One partition's part of a fetch, without aborted transactions and control records. */
export const FetchedBatch = require('kafkajs/src/consumer/batch.js') as new (
  topic: string,
  fetchedOffset: string,
  partitionData: unknown,
) => { messages: KafkaMessage[]; rawMessages: KafkaMessage[] };

const MENDED = Symbol.for('weft.kafkajs.mended');

/** kafkajs sets a timer with a negative delay after each response, which sets itself again. */
export function stopIdleSpinning(): void {
  const { prototype } = require('kafkajs/src/network/requestQueue/index.js') as {
    prototype: RequestQueue;
  };
  if (MENDED in prototype) return;
  const schedule = prototype.scheduleCheckPendingRequests;
  Object.assign(prototype, {
    [MENDED]: true,
    scheduleCheckPendingRequests(this: RequestQueue): void {
      if (this.pending.length > 0) schedule.call(this);
    },
  });
}
