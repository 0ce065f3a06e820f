import { Group, Paper, Stack, Tabs, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { withQuery } from '../data/api.js';
import { useQuery } from '../data/useQuery.js';

interface Framed {
  title: ReactNode;
  about?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, about, actions, children }: Framed): ReactNode {
  return (
    <Stack gap="md">
      <Group justify="space-between" align="flex-end">
        <div>
          <Title order={1} fz={22}>
            {title}
          </Title>
          <Text size="sm" c="dimmed">
            {about}
          </Text>
        </div>
        <Group gap="xs">{actions}</Group>
      </Group>
      {children}
    </Stack>
  );
}

export function Panel({ title, about, actions, children }: Partial<Framed>): ReactNode {
  return (
    <Paper component="section" withBorder className="panel">
      {title && (
        <Group className="panel-head" justify="space-between" gap="xs">
          <Group gap="xs" align="baseline">
            <Title order={2} fz={14}>
              {title}
            </Title>
            <Text size="xs" c="dimmed">
              {about}
            </Text>
          </Group>
          <Group gap="xs">{actions}</Group>
        </Group>
      )}
      {children}
    </Paper>
  );
}

export function Stats({ figures }: { figures: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="stats">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

interface Tab {
  id: string;
  title: string;
  badge?: ReactNode;
  content: ReactNode;
}

/** Tabs whose choice is the URL's `tab`. */
export function ViewTabs({ tabs }: { tabs: [Tab, ...Tab[]] }): ReactNode {
  const [path, navigate] = useLocation();
  const [query] = useQuery();
  const chosen = tabs.find(({ id }) => id === query.tab) ?? tabs[0];
  return (
    <Tabs value={chosen.id} onChange={(tab) => navigate(withQuery(path, { tab }))}>
      <Tabs.List mb="md">
        {tabs.map(({ id, title, badge }) => (
          <Tabs.Tab key={id} value={id} rightSection={badge}>
            {title}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={chosen.id}>
        <Stack>{chosen.content}</Stack>
      </Tabs.Panel>
    </Tabs>
  );
}
