import { Badge, Button, Checkbox, Group, Modal, Select, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { FleetView } from '../../../fleet/views.js';
import { change, withQuery } from '../data/api.js';
import { useMayChange } from '../data/live.js';
import { Confirm, useAction } from '../parts/actions.js';
import { Panel } from '../parts/layout.js';
import { Rows } from '../parts/Rows.js';
import { Empty } from '../parts/states.js';

const EVERYTHING = 'Every node';

/** The button and the dialog that switch log shipping. `target` is `CLUSTER` or `CLUSTER/NODE`. */
export function ShipLogs(props: { fleet: FleetView | undefined; target?: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const mayChange = useMayChange();
  const close = (): void => setOpen(false);
  return (
    <>
      <Button size="xs" disabled={!mayChange || !props.fleet} onClick={() => setOpen(true)}>
        Ship logs…
      </Button>
      <Modal opened={isOpen} onClose={close} title="Ship logs" zIndex={300} centered>
        {props.fleet && <SwitchForm fleet={props.fleet} first={props.target} onDone={close} />}
      </Modal>
    </>
  );
}

function SwitchForm(props: { fleet: FleetView; first?: string; onDone(): void }): ReactNode {
  const { clusters, nodes } = props.fleet;
  const [target, setTarget] = useState(props.first ?? EVERYTHING);
  const [persists, setPersists] = useState(false);
  const { run, isBusy, problem } = useAction();

  async function save(logs: boolean): Promise<void> {
    const [cluster, node] = target === EVERYTHING ? [] : target.split('/');
    if (await run(() => change('PUT', 'switch', { cluster, node, logs, persists }))) props.onDone();
  }

  return (
    <Stack>
      <Text size="sm" c="dimmed">
        Nodes send their masked log lines to the registry while this is on. It replaces the switches
        below the one that you choose.
      </Text>
      <Select
        label="From"
        searchable
        limit={120}
        allowDeselect={false}
        comboboxProps={{ zIndex: 400 }}
        value={target}
        onChange={(chosen) => chosen && setTarget(chosen)}
        data={[
          EVERYTHING,
          { group: 'Clusters', items: clusters.map(({ name }) => name) },
          { group: 'Nodes', items: nodes.map(({ cluster, node }) => `${cluster}/${node}`) },
        ]}
      />
      <Checkbox
        label="Keep across restarts"
        description="Otherwise it holds only for the nodes that run now."
        checked={persists}
        onChange={({ target: box }) => setPersists(box.checked)}
      />
      {problem}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" disabled={isBusy} onClick={() => save(false)}>
          Switch off
        </Button>
        <Button disabled={isBusy} onClick={() => save(true)}>
          Switch on
        </Button>
      </Group>
    </Stack>
  );
}

export function LogSwitches({ fleet }: { fleet: FleetView }): ReactNode {
  const nameOf = ({ cluster, node }: FleetView['switches'][number]): string =>
    node ? `${cluster}/${node}` : cluster || EVERYTHING;
  return (
    <Panel title="Log switches" about="The narrowest one that fits a node wins.">
      <Rows
        label="Log switches"
        rows={fleet.switches}
        keyOf={nameOf}
        columns={[
          { title: 'For', cell: (one) => <b>{nameOf(one)}</b> },
          {
            title: 'Logs',
            cell: ({ logs }) => <Badge color={logs ? 'teal' : 'gray'}>{logs ? 'On' : 'Off'}</Badge>,
          },
          {
            title: 'Holds',
            cell: ({ persists }) => (persists ? 'Across restarts' : 'Until a restart'),
          },
          { title: 'Set by', cell: ({ setBy }) => setBy },
          {
            title: 'Actions',
            cell: (one) => (
              <Confirm
                label="Remove"
                color="red"
                size="compact-xs"
                question={`Remove the switch for ${nameOf(one)}?`}
                effect="Its nodes follow the next wider switch, and without one ship no logs."
                act={() =>
                  change('DELETE', withQuery('switch', { cluster: one.cluster, node: one.node }))
                }
              />
            ),
          },
        ]}
        empty={
          <Empty title="No switch is set">Choose “Ship logs” for a node, a cluster or all.</Empty>
        }
      />
    </Panel>
  );
}
