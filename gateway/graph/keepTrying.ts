import { describeError } from '../../shared/errors/describeError.js';
import type { Stoppable } from '../../shared/lifecycle/createStopList.js';
import { backoffMs } from '../../shared/lifecycle/pause.js';
import { singleFlight } from '../../shared/lifecycle/singleFlight.js';
import type { Logger } from '../../shared/logging/createLogger.js';

export interface Task extends Stoppable {
  /** Runs the work, after any run in progress. It never rejects. */
  run(): Promise<void>;
  isFailing(): boolean;
}

const FIRST_RETRY_MS = 250;
const MAX_RETRY_MS = 10_000;

/** Work that is repeated after a failure until it succeeds. Each new reason is logged once. */
export function keepTrying(failure: string, logger: Logger, work: () => Promise<void>): Task {
  let failures = 0;
  let lastReason: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;

  const run = singleFlight(async (): Promise<void> => {
    clearTimeout(timer);
    if (stopped) return;
    try {
      await work();
      failures = 0;
      lastReason = undefined;
    } catch (error) {
      if (stopped) return;
      const reason = describeError(error);
      if (reason !== lastReason) logger.error(`${failure}: ${reason}`);
      lastReason = reason;
      timer = setTimeout(() => void run(), backoffMs(++failures, FIRST_RETRY_MS, MAX_RETRY_MS));
    }
  });

  return {
    run,
    isFailing: () => failures > 0,
    stop() {
      stopped = true;
      return run();
    },
  };
}
