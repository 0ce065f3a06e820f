import type { Stoppable } from '../lifecycle/createStopList.js';

export interface EventRecord {
  key: Buffer | null;
  value: Buffer | null;
  headers: Record<string, string | Buffer>;
}

/** Where the broker has stored a record. */
export interface Receipt {
  partition: number;
  offset: string;
}

export interface ReceivedRecord extends EventRecord, Receipt {
  topic: string;
}

export interface Consumption {
  topic: string;
  group: string;
  /** Called in order within a partition. If it rejects, the record is delivered again. */
  handle(record: ReceivedRecord): Promise<void>;
}

/** What carries records between services. */
export interface Transport extends Stoppable {
  /** Resolves once the record is stored for good. */
  send(topic: string, record: EventRecord): Promise<Receipt>;
  /** Delivers each record of the topic to one member of the group, at least once. */
  consume(consumption: Consumption): Stoppable;
}
