import { useMemo, useState } from 'react';
import type { Summary } from '../../engine/aggregate/summary';

/** The rows that are ticked. They stay so while the filters change, so that several searches can add up. */
export interface Choice {
  readonly ids: ReadonlySet<string>;
  /** Those that still exist, in the list's order. */
  readonly records: readonly Summary[];
  /** How many of them the filters hide. */
  readonly hidden: number;
  readonly hasAllShown: boolean;
  readonly set: (records: readonly Summary[], isChosen: boolean) => void;
  readonly clear: () => void;
}

export function useChoice(
  initial: ReadonlySet<string>,
  all: readonly Summary[] = [],
  shown: readonly Summary[] = [],
): Choice {
  const [ids, setIds] = useState(initial);
  return useMemo(() => {
    const among = (records: readonly Summary[]) => (ids.size > 0 ? records.filter(({ id }) => ids.has(id)) : []);
    const [records, seen] = [among(all), among(shown).length];
    const set = (changed: readonly Summary[], isChosen: boolean) => {
      const next = new Set(ids);
      for (const { id } of changed) next[isChosen ? 'add' : 'delete'](id);
      setIds(next);
    };
    const hasAllShown = seen > 0 && seen === shown.length;
    return { ids, records, hidden: records.length - seen, hasAllShown, set, clear: () => setIds(new Set()) };
  }, [ids, all, shown]);
}
