import { TextInput, type TextInputProps } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { withQuery, type Parameters } from '../data/api.js';
import { useQuery } from '../data/useQuery.js';

interface GoProps {
  /** Another view. Without it, `set` changes the present one. */
  to?: string;
  set: Parameters;
  children: ReactNode;
  className?: string;
  current?: boolean;
}

/** A link to a state of the console. */
export function Go({ to, set, children, className = 'link', current }: GoProps): ReactNode {
  const [path] = useLocation();
  const [query] = useQuery();
  const href = to ? withQuery(to, set) : withQuery(path, { ...query, ...set });
  return (
    <Link href={href} className={className} aria-current={current}>
      {children}
    </Link>
  );
}

/** A search box whose text is the URL's `q`. */
export function Search({ label, ...look }: TextInputProps & { label: string }): ReactNode {
  const [query, setQuery] = useQuery();
  return (
    <TextInput
      type="search"
      size="xs"
      w={240}
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={14} />}
      value={query.q ?? ''}
      onChange={({ target }) => setQuery({ q: target.value }, 'replace')}
      {...look}
    />
  );
}
