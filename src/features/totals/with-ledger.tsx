import { type ReactNode, useCallback, useMemo } from 'react';
import { useSearchParams } from 'react-router';
import { type Ledger, projectEdition, rollUp, type Summary } from '../../engine/aggregate';
import { EDITIONS } from '../../engine/methods';
import type { Project } from '../../engine/records';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useSliced } from '../../ui/use-sliced';

interface Props {
  readonly project: Project;
  readonly records: readonly Summary[];
  readonly children: (ledger: Ledger) => ReactNode;
}

/** Builds a project's ledger. Key it by the project, because it shows the previous ledger while it builds the next. */
export function WithLedger({ project, records, children }: Props) {
  const chosen = useSearchParams()[0].get('edition');
  const job = useMemo(() => projectEdition(project, records), [project, records]);
  const edition = EDITIONS.find((each) => each === chosen) ?? job;
  const marked = project.notApplicable;
  const ledger = useSliced(useCallback(() => rollUp(records, edition, marked), [records, edition, marked])).value;
  return ledger ? children(ledger) : <ProgressBar label="正在汇总" />;
}
