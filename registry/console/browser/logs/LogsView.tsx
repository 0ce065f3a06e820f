import { Group, Switch } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useEffect, type ReactNode } from 'react';
import type { FleetView, LogPage } from '../../../fleet/views.js';
import { useData, withQuery } from '../data/api.js';
import { count, dateTime } from '../data/format.js';
import { useFleet } from '../data/live.js';
import { useQuery } from '../data/useQuery.js';
import { ShipLogs } from '../fleet/LogSwitches.js';
import { Go } from '../parts/controls.js';
import { Page, Panel } from '../parts/layout.js';
import { Empty, Loaded, NeedsFleet } from '../parts/states.js';
import { Lines } from './Lines.js';
import { LogFilters } from './LogFilters.js';
import { RequestPath } from './RequestPath.js';

const FILTERS = ['text', 'cluster', 'node', 'level', 'request', 'session', 'from', 'to'];
const TAIL_MS = 1000;
const TYPING_MS = 200;

export function LogsView(): ReactNode {
  const { data: fleet } = useFleet();
  return (
    <Page
      title="Logs"
      about="Masked lines from the nodes that ship them."
      actions={<ShipLogs fleet={fleet} />}
    >
      <NeedsFleet>
        <LogFilters fleet={fleet} />
        <Results fleet={fleet} />
      </NeedsFleet>
    </Page>
  );
}

function Results({ fleet }: { fleet: FleetView | undefined }): ReactNode {
  const [query, setQuery] = useQuery();
  const { before, paused, request } = query;
  const filter = Object.fromEntries(FILTERS.map((name) => [name, query[name]?.trim()]));
  const wanted = withQuery('logs', { ...filter, before });
  const [path] = useDebouncedValue(wanted, TYPING_MS);
  const isLive = !paused && !before;
  const page = useData<LogPage>(path, isLive ? TAIL_MS : 0, true);
  const isSettled = path === wanted && !page.isLoading && !page.error;

  // A search reads a stretch of lines at a time, and goes on by itself until it finds some.
  const goOnFrom = isSettled && page.data?.lines.length === 0 ? page.data.next : null;
  useEffect(() => {
    if (goOnFrom) setQuery({ before: goOnFrom }, 'replace');
  }, [goOnFrom, setQuery]);

  function whyEmpty(next: string | null): ReactNode {
    if (next) return <Empty title="Searching">Nothing since {dateTime(parseInt(next))}.</Empty>;
    if (fleet?.nodes.every(({ logsWanted }) => !logsWanted)) {
      return (
        <Empty title="No node ships its logs">Choose “Ship logs”, and new lines appear here.</Empty>
      );
    }
    return (
      <Empty
        title="No line matches"
        action={
          <Go to="/logs" set={{}}>
            Clear the filters
          </Go>
        }
      >
        Only what a node wrote while it shipped its logs is here.
      </Empty>
    );
  }

  return (
    <Loaded from={page}>
      {({ lines, next }) => (
        <>
          {request && isSettled && <RequestPath lines={lines} isWhole={!next && !before} />}
          <Panel
            title={
              next && lines.length > 0
                ? `${count(lines.length, 'line')}, and older ones`
                : count(lines.length, 'line')
            }
            about={request ? 'The oldest first' : 'The newest first'}
            actions={
              <Switch
                size="xs"
                label="Live tail"
                checked={isLive}
                onChange={() => setQuery({ paused: isLive ? 1 : null, before: null }, 'replace')}
              />
            }
          >
            {lines.length > 0 ? (
              <Lines lines={request ? lines.toReversed() : lines} />
            ) : (
              whyEmpty(next)
            )}
            {lines.length > 0 && (before || next) && (
              <Group className="panel-foot" justify="space-between">
                <span>{before && <Go set={{ before: null }}>Newest</Go>}</span>
                {next && <Go set={{ before: next }}>Older</Go>}
              </Group>
            )}
          </Panel>
        </>
      )}
    </Loaded>
  );
}
