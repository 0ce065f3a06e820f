import { describeError } from '../errors/describeError.js';
import type { Stoppable } from '../lifecycle/createStopList.js';
import { backoffMs, pause } from '../lifecycle/pause.js';
import type { Logger } from '../logging/createLogger.js';
import type { RegistryClient } from './createRegistryClient.js';
import { topologySchema, type Topology } from './protocol.js';

export interface TopologyFollower extends Stoppable {
  /** Why the last poll failed, if it did. */
  problem(): string | undefined;
}

const WAIT_MS = 20_000;
const GRACE_MS = 5000;
const FIRST_RETRY_MS = 50;
const MAX_RETRY_MS = 1000;

/** Long-polls the registry, and calls `onTopology` with the first topology and every change. */
export function followTopology(
  registry: RegistryClient,
  logger: Logger,
  onTopology: (topology: Topology) => void,
): TopologyFollower {
  const stopping = new AbortController();
  const { signal } = stopping;
  let etag: string | undefined;
  let problem: string | undefined;

  async function poll(): Promise<void> {
    // After a failure, an answer at once shows that the registry is back.
    const waitMs = problem === undefined ? WAIT_MS : 0;
    const response = await registry.request('GET', `/v1/topology?waitMs=${waitMs}`, {
      headers: etag === undefined ? {} : { 'if-none-match': etag },
      timeoutMs: waitMs + GRACE_MS,
      signal,
    });
    if (response.status === 304) return;
    const parsed = topologySchema.safeParse(JSON.parse(response.body.toString()));
    if (!parsed.success || !response.headers.etag) {
      throw new Error('The answer to /v1/topology is not a Weft topology.');
    }
    onTopology(parsed.data);
    etag = response.headers.etag;
  }

  async function run(): Promise<void> {
    let failures = 0;
    while (!signal.aborted) {
      try {
        await poll();
        if (failures > 0) logger.info('The registry answers again.');
        failures = 0;
        problem = undefined;
      } catch (error) {
        if (signal.aborted) return;
        problem = describeError(error);
        if (++failures === 1) logger.warn(`${problem} Trying again.`);
        await pause(backoffMs(failures, FIRST_RETRY_MS, MAX_RETRY_MS), signal);
      }
    }
  }

  const finished = run();
  return {
    problem: () => problem,
    stop() {
      stopping.abort();
      return finished;
    },
  };
}
