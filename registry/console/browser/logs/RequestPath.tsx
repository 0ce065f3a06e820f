import type { ReactNode } from 'react';
import type { LogLine } from '../../../fleet/views.js';
import { duration } from '../data/format.js';
import { Panel } from '../parts/layout.js';
import { readLine } from './readLine.js';

/** A request's way through the fleet, drawn from its lines: a bar for a hop, a mark for a moment. */
export function RequestPath({ lines, isWhole }: { lines: LogLine[]; isWhole: boolean }): ReactNode {
  const steps = lines
    .map((line) => {
      const read = readLine(line);
      return { ...line, ...read, startsAt: line.at - read.durationMs };
    })
    .filter(({ durationMs, topic, level }) => durationMs > 0 || topic || level >= 40)
    .sort((a, b) => a.startsAt - b.startsAt);
  const first = steps[0]?.startsAt;
  if (first === undefined) return null;
  const spanMs = Math.max(1, ...steps.map(({ at }) => at - first));
  const about = `${duration(spanMs)} by the nodes’ own clocks${isWhole ? '' : ', from this page of lines'}`;
  return (
    <Panel title="Path of this request" about={about}>
      <ol className="path" aria-label="Path of this request">
        {steps.map(({ id, cluster, message, topic, level, startsAt, durationMs }) => (
          <li key={id}>
            <b>{cluster}</b>
            <span>
              {message} <small>{topic}</small>
            </span>
            <span className="track">
              <span
                data-tone={level >= 40 ? 'red' : topic ? 'orange' : undefined}
                style={{
                  left: `${((startsAt - first) / spanMs) * 99}%`,
                  width: `${(durationMs / spanMs) * 99}%`,
                }}
              />
            </span>
            <span className="figure">
              {durationMs > 0 ? duration(durationMs) : `at ${duration(startsAt - first)}`}
            </span>
          </li>
        ))}
      </ol>
    </Panel>
  );
}
