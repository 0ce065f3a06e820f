import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { currentContext, parseInput, SetupError, WeftError, type Service } from 'weftql';
import { connectEvents, onEvent } from 'weftql/events';
import { createClient } from 'weftql/rest';
import type { z } from 'zod';
import {
  LEVELS,
  settingChanged,
  SETTINGS_CLUSTER,
  SETTINGS_TOPIC,
  valuesResource,
} from './contract.js';
import { openSnapshot } from './openSnapshot.js';

export interface FollowSettingsOptions<Schema extends z.ZodType> {
  /** Parses an object with the winning value of each key. */
  schema: Schema;
  application?: string | undefined;
  profile?: string | undefined;
  /** Called after `current` has changed. */
  onChange?(current: z.output<Schema>, previous: z.output<Schema>): unknown;
  /** How long a start without kept values waits for the settings service. By default a minute. */
  startTimeoutMs?: number;
}

export interface LiveSettings<Values> {
  /** The last values that fitted the schema. */
  readonly current: Values;
}

/** Changes come as events. Reading again covers one that was lost. */
const REREAD_MS = 60_000;
const RETRY_MS = 2000;

/** Reads this node's values from the settings service, and keeps them current. Call it in `setup`. */
export async function followSettings<Schema extends z.ZodType>(
  service: Service,
  options: FollowSettingsOptions<Schema>,
): Promise<LiveSettings<z.output<Schema>>> {
  const { logger, stopping } = service;
  const { schema, application, profile, startTimeoutMs = 60_000 } = options;
  const tenant = currentContext()?.tenantId;
  const query = { application, profile, cluster: service.name, node: service.nodeId };
  const client = createClient(service, valuesResource, SETTINGS_CLUSTER, { as: 'service' });
  const snapshot = openSnapshot(service, [
    tenant,
    application,
    profile,
    service.settings.service.nodeId,
  ]);
  let woken = new AbortController();
  let lastGood: unknown;
  let lastProblem: string | undefined;
  let isStopped = false;

  async function read(): Promise<z.output<Schema>> {
    const answer = await client.resolve({ query });
    const values = parseInput(schema, answer.values);
    if (!isDeepStrictEqual(answer, lastGood)) await snapshot.write(answer);
    [lastGood, lastProblem] = [answer, undefined];
    return values;
  }

  function report(error: unknown): void {
    const { message } = error as Error;
    if (message !== lastProblem) logger.warn(`The last good settings stay in use: ${message}`);
    lastProblem = message;
  }

  async function readFirst(): Promise<z.output<Schema>> {
    const deadline = Date.now() + startTimeoutMs;
    for (;;) {
      try {
        return await read();
      } catch (error) {
        const kept = await snapshot.read();
        const parsed = kept && schema.safeParse(kept.values);
        if (parsed?.success) {
          report(error);
          return parsed.data;
        }
        const isAway = error instanceof WeftError && error.statusCode >= 502;
        if (!isAway || stopping.aborted || Date.now() >= deadline) {
          throw new SetupError(
            `${service.name} has no usable settings: ${(error as Error).message}`,
          );
        }
        await rest(RETRY_MS, stopping);
      }
    }
  }

  async function follow(live: { current: z.output<Schema> }): Promise<void> {
    for (;;) {
      await rest(lastProblem === undefined ? REREAD_MS : RETRY_MS, woken.signal);
      if (isStopped) return;
      woken = new AbortController();
      const previous = live.current;
      const values = await read().catch((error: unknown) => {
        report(error);
        return previous;
      });
      if (!isDeepStrictEqual(values, previous)) {
        live.current = values;
        try {
          await options.onChange?.(values, previous);
        } catch (error) {
          logger.error({ err: error }, 'A change of settings could not be applied');
        }
      }
    }
  }

  const wake = (): void => woken.abort();
  const handlers = onEvent(settingChanged, ({ payload, tenantId }) => {
    const applies = LEVELS.every(
      (level) => payload[level] === null || payload[level] === query[level],
    );
    if (applies && (tenant === undefined || tenantId === tenant)) wake();
  });
  service.settings.events.subscribers.weftSettings ??= { topic: SETTINGS_TOPIC };
  await connectEvents(service, { broadcasts: { weftSettings: { handlers, onGap: wake } } });
  // This covers a change between the first read and the start of the broadcast.
  service.onStart(wake);

  const live = { current: await readFirst() };
  const following = follow(live);
  service.onStop(() => {
    isStopped = true;
    wake();
    return following;
  });
  return live;
}

function rest(ms: number, signal: AbortSignal): Promise<void> {
  return setTimeout(ms, undefined, { signal }).catch(() => undefined);
}
