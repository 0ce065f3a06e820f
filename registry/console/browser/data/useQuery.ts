import { useCallback, useMemo } from 'react';
import { useLocation, useSearch } from 'wouter';
import { withQuery, type Parameters } from './api.js';

type SetQuery = (changes: Parameters, how?: 'replace') => void;

const parse = (search: string): Record<string, string> =>
  Object.fromEntries(new URLSearchParams(search));

/** A view's state, which lives in its URL. Use `replace` for changes that Back should skip. */
export function useQuery(): [Partial<Record<string, string>>, SetQuery] {
  const [path, navigate] = useLocation();
  useSearch();
  // The router decodes its own copy once more than is right for a value with a percent sign.
  const { search } = location;
  const set = useCallback<SetQuery>(
    (changes, how) =>
      navigate(withQuery(path, { ...parse(location.search), ...changes }), { replace: !!how }),
    [path, navigate],
  );
  return [useMemo(() => parse(search), [search]), set];
}
