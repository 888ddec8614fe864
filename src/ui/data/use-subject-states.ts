import { useCallback, useMemo } from 'react';
import { applyExplanations, review, reviewedState, type Summary } from '../../engine/aggregate';
import { runToEnd } from '../../engine/calc';
import type { RecordContext } from '../../engine/records';
import { loadEarlierOutlines, summariseFew } from '../../storage/records/earlier-records';
import { useComparison } from './use-comparison';
import { type ReviewedState, useExplanations } from './use-review';
import { NOTHING, useStored } from './use-stored';

/** The states of one subject's records, compared with one another and with the earlier year, and not with their peers. */
export function useSubjectStates({ project, record }: RecordContext, records: readonly Summary[]) {
  const { other, isLoading } = useComparison(record.projectId, project);
  const [otherId, year = ''] = [other?.id, other?.body.year];
  const query = useCallback(async () => {
    const found = otherId ? await Promise.all(records.map((each) => loadEarlierOutlines(otherId, each))) : [];
    const ids = new Set(found.flat().map(({ id }) => id));
    return { otherId, records: ids.size > 0 ? await summariseFew([...ids]) : NOTHING };
  }, [otherId, records]);
  const before = useStored(query, { otherId, records: NOTHING });
  const earlier = !isLoading && before?.otherId === otherId ? before?.records : undefined;
  const reasons = useExplanations();
  const doubts = useMemo(
    () =>
      earlier && reasons && applyExplanations(records, runToEnd(review(records, { year, records: earlier })), reasons),
    [records, earlier, year, reasons],
  );
  return (each: Pick<Summary, 'id' | 'state'>): ReviewedState => {
    if (doubts) return reviewedState(each, doubts.anomalies);
    return each.state === 'complete' ? 'pending' : each.state;
  };
}
