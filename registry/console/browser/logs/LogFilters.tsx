import { Autocomplete, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FleetView } from '../../../fleet/views.js';
import { useQuery } from '../data/useQuery.js';
import { LEVELS } from './readLine.js';

const LEVEL_CHOICES = [
  { value: '', label: 'Any' },
  ...LEVELS.slice(0, -1)
    .map(({ from, name }) => ({ value: String(from), label: `${name} and up` }))
    .reverse(),
];

export function LogFilters({ fleet }: { fleet: FleetView | undefined }): ReactNode {
  const [query, setQuery] = useQuery();
  const set = (name: string, value: string | number | null): void =>
    setQuery({ [name]: value, before: null }, 'replace');
  const text = (name: string, label: string): ReactNode => (
    <TextInput
      size="xs"
      label={label}
      maxLength={200}
      value={query[name] ?? ''}
      onChange={({ target }) => set(name, target.value)}
    />
  );
  const choice = (name: string, label: string, known: string[] = []): ReactNode => (
    <Autocomplete
      size="xs"
      label={label}
      placeholder="Any"
      limit={50}
      data={[...new Set(known)]}
      value={query[name] ?? ''}
      onChange={(value) => set(name, value)}
    />
  );
  const time = (name: string, label: string): ReactNode => (
    <TextInput
      size="xs"
      type="datetime-local"
      label={label}
      value={toLocalInput(Number(query[name]))}
      onChange={({ target }) => set(name, Date.parse(target.value) || null)}
    />
  );
  const nodes = fleet?.nodes.filter(({ cluster }) => !query.cluster || cluster === query.cluster);
  return (
    <search className="filters">
      {text('text', 'Text')}
      {choice(
        'cluster',
        'Cluster',
        fleet?.clusters.map(({ name }) => name),
      )}
      {choice(
        'node',
        'Node',
        nodes?.map(({ node }) => node),
      )}
      <NativeSelect
        size="xs"
        label="Level"
        data={LEVEL_CHOICES}
        value={query.level ?? ''}
        onChange={({ target }) => set('level', target.value)}
      />
      {text('request', 'Request id')}
      {text('session', 'UI session id')}
      {time('from', 'From')}
      {time('to', 'Until')}
    </search>
  );
}

function toLocalInput(at: number): string {
  const local = new Date(at - new Date(at).getTimezoneOffset() * 60_000);
  return Number.isNaN(local.getTime()) ? '' : local.toISOString().slice(0, 16);
}
