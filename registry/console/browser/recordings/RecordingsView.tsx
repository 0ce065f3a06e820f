import { Badge, Button, FileButton, Group, Modal } from '@mantine/core';
import { useRef, type ReactNode } from 'react';
import type { Recording, Schedule } from '../../../fleet/views.js';
import { change, useData } from '../data/api.js';
import { dateTime, duration } from '../data/format.js';
import { LIVE_MS, useMayChange, useSession } from '../data/live.js';
import { useQuery } from '../data/useQuery.js';
import { Confirm, useAction } from '../parts/actions.js';
import { Go } from '../parts/controls.js';
import { Page, Panel } from '../parts/layout.js';
import { figures, Rows, type Column } from '../parts/Rows.js';
import { Empty, Loaded, NeedsFleet } from '../parts/states.js';
import { DAYS, RecordingForm } from './RecordingForm.js';
import { ReplayView } from './ReplayView.js';

const STATES = {
  scheduled: <Badge color="blue">Scheduled</Badge>,
  recording: <Badge color="red">Recording</Badge>,
  done: <Badge color="teal">Done</Badge>,
};

const RECORDING_COLUMNS: Column<Recording>[] = [
  {
    title: 'Name',
    cell: ({ id, name }) => (
      <Go to="/recordings" set={{ id }}>
        {name}
      </Go>
    ),
  },
  { title: 'Node', cell: ({ cluster, node }) => `${cluster}/${node}` },
  {
    title: 'State',
    cell: ({ origin, state }) =>
      origin === 'restored' ? <Badge color="gray">Restored</Badge> : STATES[state],
  },
  { title: 'Start', cell: ({ startsAt }) => dateTime(startsAt) },
  figures('Length', ({ startsAt, endsAt }) => endsAt - startsAt, duration),
  figures(
    'Lines',
    ({ lines }) => lines,
    (value) => value?.toLocaleString('en'),
  ),
  {
    title: 'Actions',
    cell: ({ id, name, state }) => (
      <Group gap={6} wrap="nowrap">
        {state === 'recording' && (
          <Confirm
            label="Stop"
            size="compact-xs"
            question={`Stop “${name}”?`}
            effect="What it has so far is kept."
            act={() => change('POST', 'recording/stop', { id })}
          />
        )}
        <Confirm
          label="Delete"
          color="red"
          size="compact-xs"
          question={`Delete “${name}”?`}
          effect="This cannot be undone. Download its bundle first to keep a copy."
          act={() => change('DELETE', `recording?id=${id}`)}
        />
      </Group>
    ),
  },
];

const SCHEDULE_COLUMNS: Column<Schedule>[] = [
  { title: 'Name', cell: ({ name }) => <b>{name}</b> },
  { title: 'Node', cell: ({ cluster, node }) => `${cluster}/${node}` },
  {
    title: 'When',
    cell: ({ days, time, timeZone }) =>
      `${DAYS.filter((_, at) => days.includes(at + 1)).join(', ')} at ${time} ${timeZone}`,
  },
  { title: 'Next', cell: ({ nextAt }) => dateTime(nextAt) },
  figures('Length', ({ durationMs }) => durationMs, duration),
  {
    title: 'Actions',
    cell: ({ id, name }) => (
      <Confirm
        label="Delete"
        color="red"
        size="compact-xs"
        question={`Delete the schedule “${name}”?`}
        effect="The recordings that it has made stay."
        act={() => change('DELETE', `schedule?id=${id}`)}
      />
    ),
  },
];

export function RecordingsView(): ReactNode {
  const [{ id }] = useQuery();
  return id ? <ReplayView key={id} id={Number(id)} /> : <RecordingList />;
}

function RecordingList(): ReactNode {
  const [query, setQuery] = useQuery();
  const list = useData<{ recordings: Recording[]; schedules: Schedule[] }>('recordings', LIVE_MS);
  const { run, isBusy, problem } = useAction();
  const mayChange = useMayChange();
  const { collects } = useSession();
  const resetFile = useRef<() => void>(null);
  const close = (): void => setQuery({ new: null }, 'replace');

  async function restore(file: File | null): Promise<void> {
    if (file) await run(() => change('POST', 'recording/bundle', file));
    resetFile.current?.();
  }

  return (
    <Page
      title="Recordings"
      about="A node’s logs and health over a window, kept until you delete them."
      actions={
        <>
          <FileButton onChange={restore} resetRef={resetFile} accept=".json,application/json">
            {(button) => (
              <Button
                {...button}
                size="xs"
                variant="default"
                loading={isBusy}
                disabled={!mayChange}
              >
                Restore a bundle
              </Button>
            )}
          </FileButton>
          <Button
            size="xs"
            disabled={!mayChange || !collects}
            onClick={() => setQuery({ new: 1 }, 'replace')}
          >
            New recording
          </Button>
        </>
      }
    >
      {problem}
      <NeedsFleet>{null}</NeedsFleet>
      <Loaded from={list}>
        {({ recordings, schedules }) => (
          <>
            <Panel title="Recordings">
              <Rows
                label="Recordings"
                rows={recordings}
                columns={RECORDING_COLUMNS}
                keyOf={({ id }) => id}
                empty={
                  <Empty title="Nothing is recorded yet">
                    Start a recording, or restore a bundle.
                  </Empty>
                }
              />
            </Panel>
            <Panel title="Schedules">
              <Rows
                label="Schedules"
                rows={schedules}
                columns={SCHEDULE_COLUMNS}
                keyOf={({ id }) => id}
                empty={
                  <Empty title="Nothing repeats">
                    A new recording can repeat on days of the week.
                  </Empty>
                }
              />
            </Panel>
          </>
        )}
      </Loaded>
      <Modal
        opened={!!query.new && mayChange}
        onClose={close}
        title="New recording"
        size={480}
        centered
      >
        <RecordingForm first={query.new} onDone={close} />
      </Modal>
    </Page>
  );
}
