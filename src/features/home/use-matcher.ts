import { useEffect, useMemo, useState } from 'react';
import type { matcher } from '../../ui/search';

export type Matches = ReturnType<typeof matcher>;

/** A test for a query, or undefined while there is none. The pinyin tables load with the first, not with the page. */
export function useMatcher(query: string): Matches | undefined {
  const [search, setSearch] = useState<{ readonly matcher: typeof matcher }>();
  const isWanted = query.trim() !== '';
  useEffect(() => {
    if (isWanted) void import('../../ui/search').then(setSearch);
  }, [isWanted]);
  return useMemo(() => (isWanted ? search?.matcher(query) : undefined), [search, query, isWanted]);
}
