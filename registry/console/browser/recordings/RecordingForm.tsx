import {
  Button,
  Chip,
  Group,
  NumberInput,
  SegmentedControl,
  Select,
  Stack,
  TextInput,
} from '@mantine/core';
import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { change } from '../data/api.js';
import { useFleet } from '../data/live.js';
import { useAction } from '../parts/actions.js';

export const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

const MAX_MINUTES = 720;

/** `first` is the `CLUSTER/NODE` to begin with. */
export function RecordingForm({ first, onDone }: { first?: string; onDone(): void }): ReactNode {
  const nodes = useFleet().data?.nodes ?? [];
  const [target, setTarget] = useState(first?.includes('/') ? first : null);
  const [when, setWhen] = useState('Now');
  const [days, setDays] = useState<string[]>([]);
  const { run, isBusy, problem } = useAction();
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const [cluster, node] = target?.split('/') ?? [];
  const chosen = nodes.find((one) => one.cluster === cluster && one.node === node);

  async function submit(event: SyntheticEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const order = {
      cluster,
      node,
      name: String(form.get('name')).trim() || cluster,
      durationMs: Math.round(Number(form.get('minutes')) * 60_000),
      ...(when === 'Once' && { startsAt: Date.parse(String(form.get('start'))) }),
      ...(when === 'Repeating' && {
        repeat: { days: days.map(Number), time: form.get('time'), timeZone },
      }),
    };
    if (await run(() => change('POST', 'recordings', order))) onDone();
  }

  return (
    <form onSubmit={submit}>
      <Stack>
        <Select
          label="Node"
          required
          searchable
          limit={100}
          nothingFoundMessage="No reporting node has that name."
          description={
            chosen?.logs === 'forbidden' && 'It forbids shipping logs, so only its health is kept.'
          }
          data={nodes.map((one) => `${one.cluster}/${one.node}`)}
          value={target}
          onChange={setTarget}
        />
        <Group grow align="flex-start">
          <TextInput name="name" label="Name" maxLength={200} placeholder={cluster} />
          <NumberInput
            name="minutes"
            label="Minutes"
            required
            min={0.1}
            max={MAX_MINUTES}
            defaultValue={15}
          />
        </Group>
        <SegmentedControl
          aria-label="When"
          data={['Now', 'Once', 'Repeating']}
          value={when}
          onChange={setWhen}
        />
        {when === 'Once' && <TextInput name="start" type="datetime-local" label="Start" required />}
        {when === 'Repeating' && (
          <>
            <Chip.Group multiple value={days} onChange={setDays}>
              <Group gap={4} role="group" aria-label="Days">
                {DAYS.map((day, at) => (
                  <Chip key={day} value={String(at + 1)} size="xs">
                    {day}
                  </Chip>
                ))}
              </Group>
            </Chip.Group>
            <TextInput
              name="time"
              type="time"
              label="Time"
              description={`In ${timeZone}. A node keeps its id across restarts only with service.nodeId.`}
              required
            />
          </>
        )}
        {problem}
        <Button type="submit" loading={isBusy}>
          {when === 'Now' ? 'Start recording' : 'Schedule'}
        </Button>
      </Stack>
    </form>
  );
}
