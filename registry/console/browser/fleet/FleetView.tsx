import { Badge, Code } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FleetNode, FleetView as Fleet } from '../../../fleet/views.js';
import { duration, figure, matches, megabytes, NONE, percent, sum } from '../data/format.js';
import { useFleet } from '../data/live.js';
import { useQuery } from '../data/useQuery.js';
import { Go, Search } from '../parts/controls.js';
import { Page, Panel, Stats } from '../parts/layout.js';
import { figures, Rows, type Column } from '../parts/Rows.js';
import { Empty, Loaded, NeedsFleet } from '../parts/states.js';
import { LogSwitches, ShipLogs } from './LogSwitches.js';
import { NodeDrawer } from './NodeDrawer.js';

const COLUMNS: Column<FleetNode>[] = [
  { title: 'Cluster', cell: ({ cluster }) => <b>{cluster}</b> },
  { title: 'Node', cell: ({ cluster, node }) => <Go set={{ cluster, node }}>{node}</Go> },
  figures('CPU', ({ health }) => health?.cpuPercent, percent),
  figures('Heap', ({ health }) => health?.heapBytes, megabytes),
  figures('Loop delay', ({ health }) => health?.loopDelayMs, duration),
  figures('GC pauses', ({ health }) => health?.gcPauseMs, duration),
  {
    title: 'Pool in use',
    figure: ({ health }) => health?.poolBusy,
    cell: ({ health }) =>
      health?.poolSize == null ? NONE : `${health.poolBusy} of ${health.poolSize}`,
  },
  figures(
    'Dropped lines',
    ({ dropped }) => dropped,
    (value) => value?.toLocaleString('en'),
  ),
  { title: 'Logs', cell: (node) => <LogState node={node} /> },
];

export function FleetView(): ReactNode {
  const fleet = useFleet();
  return (
    <Page
      title="Fleet health"
      about="What each reporting node measured last."
      actions={<ShipLogs fleet={fleet.data} />}
    >
      <NeedsFleet>
        <Loaded from={fleet}>{(data) => <Nodes fleet={data} />}</Loaded>
      </NeedsFleet>
    </Page>
  );
}

function Nodes({ fleet }: { fleet: Fleet }): ReactNode {
  const [query] = useQuery();
  const { nodes } = fleet;
  const worst = (field: 'cpuPercent' | 'loopDelayMs'): number =>
    Math.max(0, ...nodes.map(({ health }) => health?.[field] ?? 0));
  return (
    <>
      <Stats
        figures={{
          'Nodes reporting': nodes.length.toLocaleString('en'),
          'Highest CPU': percent(worst('cpuPercent')),
          'Longest loop delay': duration(worst('loopDelayMs')),
          'Shipping logs': nodes.filter(({ logs }) => logs === 'on').length,
          'Dropped lines': figure(sum(nodes.map(({ dropped }) => dropped))),
        }}
      />
      <Panel title="Nodes" actions={<Search label="Find a cluster or node" />}>
        <Rows
          label="Nodes"
          rows={nodes.filter(({ cluster, node }) => matches(`${cluster} ${node}`, query.q))}
          columns={COLUMNS}
          keyOf={({ cluster, node }) => `${cluster}/${node}`}
          empty={
            <Empty title={query.q ? 'No node matches' : 'No node reports yet'}>
              A service reports once it is started with <Code>WEFT_FLEET_ENABLED=true</Code>.
            </Empty>
          }
        />
      </Panel>
      <LogSwitches fleet={fleet} />
      {query.cluster && query.node && (
        <NodeDrawer cluster={query.cluster} node={query.node} fleet={fleet} />
      )}
    </>
  );
}

function LogState({ node: { logs, logsWanted, recording } }: { node: FleetNode }): ReactNode {
  if (logs === 'forbidden') return <Badge color="gray">Forbidden</Badge>;
  if (logsWanted !== (logs === 'on')) return <Badge color="yellow">Switching</Badge>;
  if (recording) return <Badge color="red">Recording</Badge>;
  return logs === 'on' ? <Badge color="teal">Shipping</Badge> : <Badge color="gray">Off</Badge>;
}
