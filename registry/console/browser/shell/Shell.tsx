import {
  ActionIcon,
  Badge,
  Group,
  Text,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import {
  IconActivityHeartbeat,
  IconBraces,
  IconHash,
  IconListSearch,
  IconLogout,
  IconMailbox,
  IconMoon,
  IconPlayerPlay,
  IconPlayerRecord,
  IconSun,
  IconTopologyStar3,
} from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { hasToken, logOut } from '../data/api.js';
import { useSession, useStatus } from '../data/live.js';
import { EventsView } from '../events/EventsView.js';
import { ExplorerView } from '../explorer/ExplorerView.js';
import { FleetView } from '../fleet/FleetView.js';
import { LogsView } from '../logs/LogsView.js';
import { RecordingsView } from '../recordings/RecordingsView.js';
import { SchemaView } from '../schema/SchemaView.js';
import { TopologyView } from '../topology/TopologyView.js';
import { Boundary } from './Boundary.js';

const VIEWS = [
  { path: '/', title: 'Topology', Icon: IconTopologyStar3, View: TopologyView },
  { path: '/schema', title: 'Schema', Icon: IconBraces, View: SchemaView },
  { path: '/explorer', title: 'Explorer', Icon: IconPlayerPlay, View: ExplorerView },
  { path: '/fleet', title: 'Fleet health', Icon: IconActivityHeartbeat, View: FleetView },
  { path: '/logs', title: 'Logs', Icon: IconListSearch, View: LogsView },
  { path: '/recordings', title: 'Recordings', Icon: IconPlayerRecord, View: RecordingsView },
  { path: '/events', title: 'Events', Icon: IconMailbox, View: EventsView },
] as const;

export function Brand(): ReactNode {
  return (
    <div className="brand">
      <IconHash size={28} stroke={2.4} aria-hidden />
      Weft
    </div>
  );
}

export function Shell(): ReactNode {
  const [location] = useLocation();
  const { title, View } = VIEWS.find(({ path }) => path === location) ?? VIEWS[0];
  useEffect(() => void (document.title = `${title} · Weft`), [title]);
  return (
    <div className="shell">
      <button className="skip" onClick={() => document.querySelector('main')?.focus()}>
        Skip to the content
      </button>
      <header>
        <Brand />
        <nav aria-label="Views">
          {VIEWS.map((view) => (
            <Link key={view.path} href={view.path} aria-current={view.View === View && 'page'}>
              <view.Icon size={18} aria-hidden />
              {view.title}
            </Link>
          ))}
        </nav>
        <Corner />
      </header>
      <main tabIndex={-1}>
        <Boundary key={location}>
          <View />
        </Boundary>
      </main>
    </div>
  );
}

function Corner(): ReactNode {
  const { role } = useSession();
  const { error } = useStatus();
  const { setColorScheme } = useMantineColorScheme({ keepTransitions: true });
  const other = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  return (
    <Group className="corner" gap={6} wrap="nowrap">
      <span className="dot" data-tone={error ? 'red' : 'teal'} />
      <Text size="xs" c="dimmed" role="status" mr="auto">
        {error ? 'Reconnecting' : 'Live'}
      </Text>
      {role !== 'admin' && <Badge color="gray">Read-only</Badge>}
      <ActionIcon
        variant="default"
        aria-label={`Use the ${other} theme`}
        onClick={() => setColorScheme(other)}
      >
        {other === 'dark' ? <IconMoon size={16} /> : <IconSun size={16} />}
      </ActionIcon>
      {hasToken() && (
        <ActionIcon variant="default" aria-label="Log out" onClick={logOut}>
          <IconLogout size={16} />
        </ActionIcon>
      )}
    </Group>
  );
}
