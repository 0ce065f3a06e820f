import { Code, Select, useComputedColorScheme } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useData } from '../data/api.js';
import { LIVE_MS } from '../data/live.js';
import { useQuery } from '../data/useQuery.js';
import { Page, Panel } from '../parts/layout.js';
import { Empty, Loaded } from '../parts/states.js';
import { createTransport } from './createTransport.js';
import { PlanPanel, type Run } from './PlanPanel.js';

const FIRST_TEXT =
  '# Write an operation, and run it with Ctrl-Enter.\n# Its plan appears below.\n\n';

export function ExplorerView(): ReactNode {
  const [query, setQuery] = useQuery();
  const gateways = useData<string[]>('gateways', LIVE_MS * 2);
  const gateway = gateways.data?.find((url) => url === query.gateway) ?? gateways.data?.[0];
  return (
    <Page
      title="Explorer"
      about="Run an operation on the gateway, and see how it was answered."
      actions={
        gateway && (
          <Select
            aria-label="Gateway"
            size="xs"
            w={280}
            allowDeselect={false}
            data={gateways.data}
            value={gateway}
            onChange={(url) => setQuery({ gateway: url })}
          />
        )
      }
    >
      <Loaded from={gateways}>
        {() =>
          gateway ? (
            <Workbench key={gateway} gateway={gateway} initialQuery={query.query} />
          ) : (
            <Panel>
              <Empty title="No gateway is known">
                Set <Code>console.gateways</Code> for the registry, or <Code>fleet.enabled</Code>{' '}
                for both the registry and a gateway.
              </Empty>
            </Panel>
          )
        }
      </Loaded>
    </Page>
  );
}

function Workbench({
  gateway,
  initialQuery,
}: {
  gateway: string;
  initialQuery?: string;
}): ReactNode {
  const [run, setRun] = useState<Run>();
  const forcedTheme = useComputedColorScheme(undefined, { getInitialValueInEffect: false });

  const [transport] = useState(() => createTransport(gateway, setRun));
  // The explorer bundle reads these from its frame.
  const explorerHost = {
    transport,
    initialQuery,
    forcedTheme,
    defaultQuery: FIRST_TEXT,
  };
  return (
    <>
      <Panel>
        <iframe
          key={forcedTheme}
          title="GraphiQL"
          className="graphiql"
          src="console/graphiql"
          ref={(frame) => void (frame && Object.assign(frame, { explorerHost }))}
        />
      </Panel>
      <PlanPanel run={run} />
    </>
  );
}
