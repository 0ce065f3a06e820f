import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { useData } from '../data/api.js';
import { figure, matches, NONE } from '../data/format.js';
import { LIVE_MS, useFleet } from '../data/live.js';
import { useQuery } from '../data/useQuery.js';
import { Search } from '../parts/controls.js';
import { Panel } from '../parts/layout.js';
import { figures, Rows } from '../parts/Rows.js';
import { Empty, Loaded } from '../parts/states.js';

interface Topic {
  name: string;
  partitions: number;
}

interface Group {
  topic: string;
  group: string;
  lag: number;
}

export function Topics(): ReactNode {
  const [{ q }] = useQuery();
  const broker = useData<{ topics: Topic[]; groups: Group[] }>('topics', LIVE_MS);
  const clusters = useFleet().data?.clusters ?? [];
  const namesOf = (test: (cluster: (typeof clusters)[number]) => boolean): string =>
    clusters
      .filter(test)
      .map(({ name }) => name)
      .join(', ') || NONE;

  function stateOf({ topic, group, lag }: Group): ReactNode {
    const isStalled = clusters.some(({ consumes }) =>
      consumes.some((one) => one.topic === topic && one.group === group && one.stalled),
    );
    if (isStalled) return <Badge color="red">Stalled</Badge>;
    return lag > 0 ? <Badge color="orange">Behind</Badge> : <Badge color="teal">Caught up</Badge>;
  }

  return (
    <Loaded from={broker}>
      {({ topics, groups }) => (
        <>
          <Panel title="Groups" actions={<Search label="Find a topic or group" />}>
            <Rows<Group>
              label="Groups"
              rows={groups.filter(({ topic, group }) => matches(`${topic} ${group}`, q))}
              keyOf={({ topic, group }) => `${topic} ${group}`}
              columns={[
                { title: 'Group', cell: ({ group }) => <b>{group}</b> },
                { title: 'Topic', cell: ({ topic }) => topic },
                { title: 'State', cell: stateOf },
                figures(
                  'Lag',
                  ({ lag }) => lag,
                  (lag) => lag?.toLocaleString('en'),
                ),
              ]}
              empty={
                <Empty title="No group to show">A group appears when a subscriber starts.</Empty>
              }
            />
          </Panel>
          <Panel title="Topics">
            <Rows<Topic>
              label="Topics"
              rows={topics.filter(({ name }) => matches(name, q))}
              keyOf={({ name }) => name}
              columns={[
                { title: 'Topic', cell: ({ name }) => <b>{name}</b> },
                {
                  title: 'Published by',
                  cell: ({ name }) => namesOf(({ publishes }) => publishes.includes(name)),
                },
                {
                  title: 'Consumed by',
                  cell: ({ name }) =>
                    namesOf(({ consumes }) => consumes.some(({ topic }) => topic === name)),
                },
                figures('Partitions', ({ partitions }) => partitions, figure),
              ]}
              empty={
                <Empty title="No topic to show">
                  A topic is made when a service first uses it.
                </Empty>
              }
            />
          </Panel>
        </>
      )}
    </Loaded>
  );
}
