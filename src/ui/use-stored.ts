import { useLiveQuery } from 'dexie-react-hooks';
import { useCanStore } from './contexts';

/** A query's result, kept up to date: undefined while it first loads, and `without` if there is no database. */
export function useStored<T>(query: () => Promise<T> | T, without: T): T | undefined {
  const canStore = useCanStore();
  const result = useLiveQuery(() => (canStore ? query() : without), [canStore, query]);
  return canStore ? result : without;
}

export const NOTHING: readonly never[] = [];
