import { useEffect, useMemo, useState } from 'react';
import { livePacks } from '../../storage/records/packs';
import { NOTHING, useStored } from '../../ui/data/use-stored';

const loadSearch = () =>
  Promise.all([import('../../ui/search'), import('../../ui/trade-search')]).then(([{ matcher }, { searchTrades }]) => ({
    matcher,
    searchTrades,
  }));

const notNeeded = () => undefined;

/**
 * A predicate for the query, and the trades that it finds. Both are undefined while the query is blank, and until the
 * pinyin tables and the packs have loaded, which they do with the first query.
 */
export function useSearch(query: string) {
  const hasQuery = query.trim() !== '';
  const [search, setSearch] = useState<Awaited<ReturnType<typeof loadSearch>>>();
  const packs = useStored(hasQuery ? livePacks : notNeeded, NOTHING);
  useEffect(() => {
    if (hasQuery) void loadSearch().then(setSearch);
  }, [hasQuery]);
  return useMemo(
    () => ({
      matches: hasQuery ? search?.matcher(query) : undefined,
      trades: hasQuery && packs ? search?.searchTrades(query, packs) : undefined,
    }),
    [search, query, hasQuery, packs],
  );
}
