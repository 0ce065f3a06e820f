import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { useData } from '../data/api.js';
import { Page, ViewTabs } from '../parts/layout.js';
import { DeadLetters, LETTERS_EVERY_MS, type Letters } from './DeadLetters.js';
import { Topics } from './Topics.js';
import { Work } from './Work.js';

export function EventsView(): ReactNode {
  const waiting = useData<Letters>('dead-letters', LETTERS_EVERY_MS).data?.total ?? 0;
  return (
    <Page title="Events" about="What is on its way, what is behind, and what has failed.">
      <ViewTabs
        tabs={[
          { id: 'topics', title: 'Topics and groups', content: <Topics /> },
          { id: 'work', title: 'Outboxes and work', content: <Work /> },
          {
            id: 'dead-letters',
            title: 'Dead letters',
            badge: waiting > 0 && (
              <Badge color="red" size="sm">
                {waiting}
              </Badge>
            ),
            content: <DeadLetters />,
          },
        ]}
      />
    </Page>
  );
}
