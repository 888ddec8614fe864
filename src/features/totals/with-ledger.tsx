import { type ReactNode, useCallback } from 'react';
import { useSearchParams } from 'react-router';
import { type Ledger, rollUp, type Summary } from '../../engine/aggregate';
import { EDITIONS, usualEdition } from '../../engine/methods';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useSliced } from '../../ui/use-sliced';

interface Props {
  readonly year: string;
  readonly records: readonly Summary[];
  readonly children: (ledger: Ledger) => ReactNode;
}

/** Builds a project's ledger. Key it by the project, because it shows the previous ledger while it builds the next. */
export function WithLedger({ year, records, children }: Props) {
  const chosen = useSearchParams()[0].get('edition');
  const edition = EDITIONS.find((each) => each === chosen) ?? usualEdition(year);
  const ledger = useSliced(useCallback(() => rollUp(records, edition), [records, edition])).value;
  return ledger ? children(ledger) : <ProgressBar label="正在汇总" />;
}
