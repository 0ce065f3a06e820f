import type { Stage } from './compileOperation.js';
import type { DataPath } from './data/paths.js';
import type { Timings } from './run/Run.js';

/** An operation's fetches, with the timings of those that ran, for `extensions.queryPlan`. */
export function describePlan(
  stages: readonly Stage[],
  timings: Timings,
  startedAt: number,
  plannedAt: number,
): object {
  const all = stages.flatMap(({ fetches }) => fetches);
  const round = (ms: number): number => Math.round(ms * 100) / 100;
  return {
    planningMs: round(plannedAt - startedAt),
    totalMs: round(performance.now() - startedAt),
    fetches: all.map((fetch, id) => {
      const timing = timings.get(fetch);
      return {
        id,
        cluster: fetch.cluster,
        operation: fetch.operation,
        needs: all.flatMap(({ dependents }, other) => (dependents.includes(fetch) ? [other] : [])),
        paths: fetch.groups.flatMap(({ paths }) => paths.map((path) => stepsOf(path).join('.'))),
        ...(timing && {
          startMs: round(timing.startedAt - startedAt),
          durationMs: round(timing.endedAt - timing.startedAt),
          nodeId: timing.nodeId,
        }),
      };
    }),
  };
}

function stepsOf({ field, next }: DataPath): string[] {
  return [...(field === undefined ? [] : [field]), ...(next ? stepsOf(next) : [])];
}
