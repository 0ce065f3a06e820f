import type { ReactNode } from 'react';
import { count, duration } from '../data/format.js';
import { Go } from '../parts/controls.js';
import { Diagram, type Arrow } from '../parts/Diagram.js';
import { Panel } from '../parts/layout.js';
import { Empty } from '../parts/states.js';

interface Fetch {
  id: number;
  cluster: string;
  operation: string;
  needs: number[];
  paths: string[];
  /** Missing for a fetch that was not needed. */
  startMs?: number;
  durationMs?: number;
  nodeId?: string;
}

export interface QueryPlan {
  planningMs: number;
  totalMs: number;
  fetches: Fetch[];
}

export interface Run {
  plan: QueryPlan | undefined;
  requestId: string;
}

const timeOf = (fetch: Fetch): string =>
  fetch.startMs === undefined ? 'not needed' : duration(fetch.durationMs);
const placeOf = ({ paths }: Fetch): string => paths.filter(Boolean).join(', ') || 'root';

export function PlanPanel({ run }: { run: Run | undefined }): ReactNode {
  const plan = run?.plan;
  return (
    <Panel
      title="Query plan"
      about={
        plan &&
        `${count(plan.fetches.length, 'step')} in ${duration(plan.totalMs)}, planned in ${duration(plan.planningMs)}`
      }
      actions={
        run?.requestId && (
          <Go to="/logs" set={{ request: run.requestId }}>
            Follow this request
          </Go>
        )
      }
    >
      {!run && <Empty title="Nothing has run yet">Run an operation to see its fetches.</Empty>}
      {run && !plan?.fetches.length && (
        <Empty title="No plan came with this answer">
          A gateway gives one for a valid operation that needs a subgraph, on the compiled engine,
          to callers whom its telemetry.queryPlan settings permit.
        </Empty>
      )}
      {plan && plan.fetches.length > 0 && (
        <div className="plan">
          <PlanDiagram fetches={plan.fetches} />
          <Waterfall plan={plan} />
        </div>
      )}
    </Panel>
  );
}

function PlanDiagram({ fetches }: { fetches: Fetch[] }): ReactNode {
  const boxes = fetches.map((fetch) => ({
    id: `fetch ${fetch.id}`,
    content: (
      <div className="box" data-idle={fetch.startMs === undefined}>
        <strong>
          <span>{fetch.cluster}</span>
          <small>{timeOf(fetch)}</small>
        </strong>
        <small>{placeOf(fetch)}</small>
      </div>
    ),
  }));
  const arrows = fetches.flatMap(({ id, needs }) =>
    needs.map((need): Arrow => ({ from: `fetch ${need}`, to: `fetch ${id}`, kind: 'calls' })),
  );
  return (
    <Diagram label="Plan" boxes={boxes} arrows={arrows} height={fetches.length > 4 ? 320 : 200} />
  );
}

function Waterfall({ plan: { fetches, totalMs } }: { plan: QueryPlan }): ReactNode {
  const endMs = Math.max(
    totalMs,
    ...fetches.map((one) => (one.startMs ?? 0) + (one.durationMs ?? 0)),
  );
  return (
    <div role="group" aria-label="Timing">
      {fetches.map((fetch) => (
        <details key={fetch.id} className="span">
          <summary>
            <b>{fetch.cluster}</b>
            <span className="track">
              {fetch.startMs !== undefined && (
                <span
                  style={{
                    left: `${(fetch.startMs / endMs) * 100}%`,
                    width: `${((fetch.durationMs ?? 0) / endMs) * 100}%`,
                  }}
                />
              )}
            </span>
            <span className="figure">{timeOf(fetch)}</span>
          </summary>
          <pre>
            {fetch.nodeId && `# Sent to ${fetch.nodeId} after ${duration(fetch.startMs)}\n`}
            {fetch.operation}
          </pre>
        </details>
      ))}
    </div>
  );
}
