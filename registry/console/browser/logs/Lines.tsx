import { Group } from '@mantine/core';
import { memo, useState, type ReactNode } from 'react';
import type { LogLine } from '../../../fleet/views.js';
import { clock, dateTime, indented } from '../data/format.js';
import { Go } from '../parts/controls.js';
import { LEVELS, readLine } from './readLine.js';

/** Log lines, each of which opens to show all its fields. Those after `cursor` are faint. */
export function Lines({ lines, cursor }: { lines: LogLine[]; cursor?: number }): ReactNode {
  const current = cursor === undefined ? undefined : lines.findLast(({ at }) => at <= cursor);
  return (
    <ol className="lines" aria-label="Log lines">
      {lines.map((line) => (
        <li
          key={line.id}
          data-ahead={line.at > (cursor ?? Infinity)}
          aria-current={line === current}
        >
          <Line line={line} />
        </li>
      ))}
    </ol>
  );
}

const Line = memo(
  function Line({ line }: { line: LogLine }): ReactNode {
    const [isOpen, setOpen] = useState(false);
    const { message, details, requestId, sessionId } = readLine(line);
    const level = LEVELS.find(({ from }) => line.level >= from);
    return (
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>
          <time>{clock(line.at)}</time>
          <span className="level" data-tone={level?.tone}>
            {level?.name}
          </span>
          <b>{line.cluster}</b>
          <span>
            {message} <small>{details}</small>
          </span>
        </summary>
        {isOpen && (
          <div className="line-detail">
            <Group gap="md">
              <small>
                {dateTime(line.at)} on {line.node}
              </small>
              {requestId && (
                <Go to="/logs" set={{ request: requestId }}>
                  Follow this request
                </Go>
              )}
              {sessionId && (
                <Go to="/logs" set={{ session: sessionId }}>
                  See this UI session
                </Go>
              )}
            </Group>
            <pre>{indented(line.line)}</pre>
          </div>
        )}
      </details>
    );
  },
  (before, after) => before.line.id === after.line.id,
);
