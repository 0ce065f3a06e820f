import { ActionIcon, Alert, Button, Group, NativeSelect, Slider } from '@mantine/core';
import { useDebouncedValue, useThrottledValue } from '@mantine/hooks';
import { IconPlayerPauseFilled, IconPlayerPlayFilled } from '@tabler/icons-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { LogLine, Replay } from '../../../fleet/views.js';
import { send, useData } from '../data/api.js';
import { clock, count, dateTime, duration, figure } from '../data/format.js';
import { LIVE_MS } from '../data/live.js';
import { useQuery } from '../data/useQuery.js';
import { HealthCharts } from '../fleet/HealthCharts.js';
import { Lines } from '../logs/Lines.js';
import { useAction } from '../parts/actions.js';
import { Chart } from '../parts/Chart.js';
import { Go } from '../parts/controls.js';
import { Page, Panel } from '../parts/layout.js';
import { Empty, Loaded } from '../parts/states.js';

const FRAME_MS = 100;
const SPEEDS = ['1', '10', '60', '600'].map((value) => ({ value, label: `${value}×` }));

export function ReplayView({ id }: { id: number }): ReactNode {
  const replay = useData<Replay>(`recording?id=${id}`, LIVE_MS * 2);
  const { run, isBusy, problem } = useAction();
  const recording = replay.data?.recording;

  async function download(): Promise<void> {
    const bundle = await (await send('GET', `recording/bundle?id=${id}`)).blob();
    const href = URL.createObjectURL(bundle);
    Object.assign(document.createElement('a'), {
      href,
      download: `weft-recording-${id}.json`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  return (
    <Page
      title={recording?.name ?? 'Recording'}
      about={
        recording &&
        `${recording.cluster}/${recording.node} · ${dateTime(recording.startsAt)} · ${duration(recording.endsAt - recording.startsAt)}`
      }
      actions={
        <>
          <Go to="/recordings" set={{}}>
            All recordings
          </Go>
          <Button
            size="xs"
            ml="xs"
            variant="default"
            loading={isBusy}
            onClick={() => run(download)}
          >
            Download the bundle
          </Button>
        </>
      }
    >
      {problem}
      {recording?.full && (
        <Alert color="orange">It reached 32 MiB, and kept nothing after that.</Alert>
      )}
      <Loaded from={replay}>
        {(data) =>
          data.recording.state === 'scheduled' ? (
            <Panel>
              <Empty title="It has not started">This page fills once it does.</Empty>
            </Panel>
          ) : (
            <Player replay={data} />
          )
        }
      </Loaded>
    </Page>
  );
}

function Player({ replay: { recording, health, density } }: { replay: Replay }): ReactNode {
  const [query, setQuery] = useQuery();
  const from = recording.startsAt;
  const to = Math.round(density.at(-1)?.at ?? recording.endsAt);
  const [chosen, setCursor] = useState(Number(query.at) || undefined);
  const [speed, setSpeed] = useState('1');
  const [wantsPlay, setPlaying] = useState(false);
  const cursor = Math.min(to, Math.max(from, chosen ?? to));
  const isPlaying = wantsPlay && cursor < to;

  useEffect(() => {
    if (!isPlaying) return setPlaying(false);
    const timer = setInterval(
      () => setCursor((at = from) => at + FRAME_MS * Number(speed)),
      FRAME_MS,
    );
    return () => clearInterval(timer);
  }, [isPlaying, speed, from]);

  const [resting] = useDebouncedValue(chosen, 300);
  useEffect(() => setQuery({ at: resting }, 'replace'), [resting, setQuery]);

  function togglePlay(): void {
    if (cursor === to) setCursor(from);
    setPlaying(!isPlaying);
  }

  const timeline = { from, to, cursor, onCursor: setCursor };
  return (
    <>
      <Panel>
        <Group p="sm" gap="sm">
          <ActionIcon size="lg" aria-label={isPlaying ? 'Pause' : 'Play'} onClick={togglePlay}>
            {isPlaying ? <IconPlayerPauseFilled size={16} /> : <IconPlayerPlayFilled size={16} />}
          </ActionIcon>
          <NativeSelect
            aria-label="Speed"
            size="xs"
            data={SPEEDS}
            value={speed}
            onChange={({ target }) => setSpeed(target.value)}
          />
          <Slider
            flex="1 1 160px"
            thumbLabel="Cursor"
            label={null}
            min={from}
            max={to}
            step={Math.ceil((to - from) / 500)}
            value={cursor}
            onChange={setCursor}
          />
          <code>{clock(cursor)}</code>
        </Group>
        <Chart
          title="Log lines"
          bars
          points={density}
          format={figure}
          timeline={timeline}
          series={[
            { name: 'all', of: ({ lines }) => lines },
            { name: 'warnings and errors', of: ({ problems }) => problems },
          ]}
        />
      </Panel>
      <HealthCharts health={health} timeline={timeline} />
      <Panel title="Lines at the cursor" about={`${count(recording.lines, 'line')} in all`}>
        <LinesAt id={recording.id} cursor={cursor} />
      </Panel>
    </>
  );
}

function LinesAt({ id, cursor }: { id: number; cursor: number }): ReactNode {
  const at = Math.round(useThrottledValue(cursor, 400));
  const around = useData<LogLine[]>(`recording/lines?id=${id}&at=${at}`, LIVE_MS * 2, true);
  const window = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const line = window.current?.querySelector<HTMLElement>('[aria-current=true]');
    window.current?.scrollTo({ top: (line?.offsetTop ?? 0) - window.current.clientHeight * 0.6 });
  }, [around.data, cursor]);
  return (
    <div ref={window} className="line-window">
      <Loaded from={around}>
        {(lines) =>
          lines.length > 0 ? (
            <Lines lines={lines} cursor={cursor} />
          ) : (
            <Empty title="No lines">The node wrote none, or forbids shipping them.</Empty>
          )
        }
      </Loaded>
    </div>
  );
}
