import { useCallback } from 'react';
import { useSearchParams } from 'react-router';
import { type Ledger, rollUp } from '../../engine/aggregate/ledger';
import type { Summary } from '../../engine/aggregate/summary';
import { type Edition, EDITIONS, usualEdition } from '../../engine/methods/definition/parts';
import type { Project } from '../../engine/records/entities';
import { useSliced } from '../../ui/use-sliced';

export function useChosenEdition(): Edition | undefined {
  const chosen = useSearchParams()[0].get('edition');
  return EDITIONS.find((each) => each === chosen);
}

/** Undefined until it is first rolled up. Key its component by the project: it keeps the last while it makes the next. */
export function useLedger({ year }: Project, records: readonly Summary[]): Ledger | undefined {
  const edition = useChosenEdition() ?? usualEdition(year);
  return useSliced(useCallback(() => rollUp(records, edition), [records, edition])).value;
}
