import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { useStatus } from '../data/live.js';
import { Page, Panel, ViewTabs } from '../parts/layout.js';
import { Empty, Loaded } from '../parts/states.js';
import { Fields } from './Fields.js';
import { History } from './History.js';
import { VersionPanel } from './VersionPanel.js';
import { Versions } from './Versions.js';

const MAX_WAITING_SHOWN = 20;

export function SchemaView(): ReactNode {
  return (
    <Page
      title="Schema"
      about="What clients can ask for, how it came to be, and what is on its way."
    >
      <Loaded from={useStatus()}>
        {({ graphId, clusters }) => {
          const waiting = clusters.flatMap(({ name, schemaHash, versions }) =>
            versions
              .filter(({ state }) => state === 'waiting')
              .map((version) => (
                <VersionPanel
                  key={name + version.hash}
                  cluster={name}
                  version={version}
                  against={schemaHash}
                />
              )),
          );
          const noGraph = graphId === null && (
            <Panel>
              <Empty title="No graph is composed yet">
                Start a subgraph, or see what is waiting.
              </Empty>
            </Panel>
          );
          const noneWaits = (
            <Panel>
              <Empty title="Nothing waits">
                A version shows here while it does not compose, needs approval, or runs on fewer
                than half of its cluster’s nodes.
              </Empty>
            </Panel>
          );
          return (
            <ViewTabs
              tabs={[
                {
                  id: 'fields',
                  title: 'Types and fields',
                  content: noGraph || <Fields graphId={graphId ?? 0} />,
                },
                {
                  id: 'history',
                  title: 'History',
                  content: noGraph || <History graphId={graphId ?? 0} />,
                },
                { id: 'versions', title: 'Versions', content: <Versions clusters={clusters} /> },
                {
                  id: 'waiting',
                  title: 'Waiting',
                  badge: waiting.length > 0 && (
                    <Badge color="orange" size="sm">
                      {waiting.length}
                    </Badge>
                  ),
                  content:
                    waiting.length > 0 ? (
                      <>
                        {waiting.slice(0, MAX_WAITING_SHOWN)}
                        {waiting.length > MAX_WAITING_SHOWN && (
                          <small>The others are under Versions.</small>
                        )}
                      </>
                    ) : (
                      noneWaits
                    ),
                },
              ]}
            />
          );
        }}
      </Loaded>
    </Page>
  );
}
