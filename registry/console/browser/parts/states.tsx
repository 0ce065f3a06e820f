import { Alert, Center, Code, Loader, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSession } from '../data/live.js';
import { Panel } from './layout.js';

export function Empty(props: {
  title: string;
  children: ReactNode;
  action?: ReactNode;
}): ReactNode {
  return (
    <Stack align="center" gap={6} py={44} px="md" ta="center">
      <Text fw={600}>{props.title}</Text>
      <Text size="sm" c="dimmed" maw={520} mb={props.action ? 'xs' : 0}>
        {props.children}
      </Text>
      {props.action}
    </Stack>
  );
}

/** Shows data once it is there. When a later read fails, the last data stays, under the error. */
export function Loaded<Data>(props: {
  from: { data: Data | undefined; error: Error | undefined };
  children(data: Data): ReactNode;
}): ReactNode {
  const { data, error } = props.from;
  return (
    <>
      {error && (
        <Alert
          color="red"
          title={data === undefined ? 'This cannot be shown' : 'This is out of date'}
        >
          {error.message}
        </Alert>
      )}
      {data !== undefined && props.children(data)}
      {data === undefined && !error && (
        <Center py={44}>
          <Loader size="sm" role="progressbar" aria-label="Loading" />
        </Center>
      )}
    </>
  );
}

export function NeedsFleet({ children }: { children: ReactNode }): ReactNode {
  if (useSession().collects) return children;
  return (
    <Panel>
      <Empty title="Fleet health is off">
        Set <Code>WEFT_FLEET_ENABLED=true</Code> for the registry, and for each service and gateway
        that should report. They need the same event transport.
      </Empty>
    </Panel>
  );
}
