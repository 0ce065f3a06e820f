import type { SubgraphAnswer, SubgraphError } from '../../fetching/readAnswer.js';

/** One event of a source. A topic's event is the same object for all its subscribers. */
export interface SourceEvent {
  /** The event as the answer to the subscription's first fetch. */
  answer(): SubgraphAnswer | Promise<SubgraphAnswer>;
  /** The results made of it so far, for subscribers who would get the very same. */
  results: Map<string, unknown>;
}

export interface SourceListener {
  event(event: SourceEvent): void;
  /** The source has ended, with an error if it broke. */
  end(error?: SubgraphError): void;
}

export type StopSource = () => void;
