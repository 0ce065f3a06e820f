import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { duration } from '../data/format.js';
import { useFleet } from '../data/live.js';
import { Panel } from '../parts/layout.js';
import { figures, Rows } from '../parts/Rows.js';
import { Empty, Loaded, NeedsFleet } from '../parts/states.js';

const whole = (value: number | null | undefined): ReactNode => value?.toLocaleString('en');

export function Work(): ReactNode {
  const fleet = useFleet();
  return (
    <NeedsFleet>
      <Loaded from={fleet}>
        {({ clusters }) => {
          const outboxes = clusters.flatMap(({ name, outbox }) =>
            outbox ? [{ name, ...outbox }] : [],
          );
          const work = clusters.flatMap(({ name: cluster, runs }) =>
            [...new Map(runs.map(({ name, kind }) => [name, kind]))].map(([name, kind]) => ({
              cluster,
              name,
              kind,
              having: (status: string) =>
                runs.find((one) => one.name === name && one.status === status)?.count ?? 0,
            })),
          );
          return (
            <>
              <Panel
                title="Outboxes"
                about="Events that are committed, and not yet with the broker."
              >
                <Rows<(typeof outboxes)[number]>
                  label="Outboxes"
                  rows={outboxes}
                  keyOf={({ name }) => name}
                  columns={[
                    { title: 'Cluster', cell: ({ name }) => <b>{name}</b> },
                    figures('Backlog', ({ backlog }) => backlog, whole),
                    figures(
                      'Oldest',
                      (one) => (one.backlog > 0 ? one.oldestSeconds * 1000 : null),
                      duration,
                    ),
                  ]}
                  empty={
                    <Empty title="No outbox reports">
                      A service that gives its events a database has one.
                    </Empty>
                  }
                />
              </Panel>
              <Panel title="Sagas, workflows and jobs" about="Runs that have not ended.">
                <Rows<(typeof work)[number]>
                  label="Sagas, workflows and jobs"
                  rows={work}
                  keyOf={({ cluster, name }) => `${cluster} ${name}`}
                  columns={[
                    { title: 'Name', cell: ({ name }) => <b>{name}</b> },
                    { title: 'Kind', cell: ({ kind }) => <Badge color="gray">{kind}</Badge> },
                    { title: 'Cluster', cell: ({ cluster }) => cluster },
                    figures('Running', ({ having }) => having('running'), whole),
                    figures('Compensating', ({ having }) => having('compensating'), whole),
                    figures('Need review', ({ having }) => having('review'), whole),
                  ]}
                  empty={<Empty title="No work reports">Define some with weftql/work.</Empty>}
                />
              </Panel>
            </>
          );
        }}
      </Loaded>
    </NeedsFleet>
  );
}
