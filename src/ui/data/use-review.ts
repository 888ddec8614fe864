import { useEffect, useMemo } from 'react';
import {
  type AnomaliesById,
  applyExplanations,
  type Deviation,
  type Doubts,
  type EarlierProject,
  type ExplanationsById,
  review,
  reviewedState,
  type Summary,
  withDeclaredDoubts,
} from '../../engine/aggregate';
import { forEachSliced } from '../../engine/calc';
import type { Project, RecordState } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { loadExplanations } from '../../storage/records/notes';
import { useSliced } from '../use-sliced';
import { type Comparison, useComparison } from './use-comparison';
import { useDeviations } from './use-deviations';
import { useListing } from './use-listing';
import { NOTHING, useStored } from './use-stored';

/** A record without findings is `pending` until it has been compared with the others and with the earlier year. */
export type ReviewedState = RecordState | 'pending';

export interface Review extends Doubts {
  readonly comparison: Comparison;
  readonly deviations: readonly Deviation[];
  /** Until it is set, the doubts are those from before the last change, or none. */
  readonly isCurrent: boolean;
  /** A record's state, with its doubts counted as warnings. */
  readonly stateOf: (record: Summary) => ReviewedState;
}

const NO_EXPLANATIONS: ExplanationsById = new Map();
const NO_DOUBTS: Doubts = { anomalies: new Map(), explained: new Map() };

/** Undefined while they load. */
export const useExplanations = () => useStored<ExplanationsById>(loadExplanations, NO_EXPLANATIONS);

function* reviewAll(records: readonly Summary[], earlier: EarlierProject | undefined) {
  const seen = new Set<Summary>();
  yield* forEachSliced(records, (each) => seen.add(each));
  return { records, earlier, seen, found: yield* review(records, earlier) };
}

/** The last review on any page. The editor consults it in a project that is too large to read for one record. */
export const lastReview: {
  current?: { readonly records: readonly Summary[]; readonly earlier?: EarlierProject; readonly found: AnomaliesById };
} = {};

/**
 * A project's doubts, worked out in slices after the page is shown. The earlier project's records are not read until
 * `records` are given, so that they never hold up the project's own.
 */
export function useReview(
  project: EntityRow<Project> | null | undefined,
  records: readonly Summary[] | undefined,
  requested?: string,
): Review {
  const comparison = useComparison(project?.id ?? '', project?.body, requested);
  const { other } = comparison;
  const before = useListing(records && other?.id).records;
  const year = other?.body.year.trim();
  const earlier = useMemo(() => (before && year !== undefined ? { year, records: before } : undefined), [before, year]);
  const isLoaded = !comparison.isLoading && (!other || earlier !== undefined);
  const { value: done, isCurrent } = useSliced(
    useMemo(() => (records && isLoaded ? () => reviewAll(records, earlier) : undefined), [records, earlier, isLoaded]),
  );
  useEffect(() => {
    if (done) lastReview.current = done;
  }, [done]);
  const explanations = useExplanations();
  const { deviations, isCurrent: isCompared } = useDeviations(project, records);
  const doubts = useMemo(
    () =>
      done &&
      explanations &&
      deviations &&
      applyExplanations(done.records, withDeclaredDoubts(done.found, deviations), explanations),
    [done, explanations, deviations],
  );
  const seen = doubts && done?.earlier === earlier ? done?.seen : undefined;
  const states = useMemo(() => {
    const { anomalies, explained } = doubts ?? NO_DOUBTS;
    function stateOf(record: Summary): ReviewedState {
      const state = reviewedState(record, anomalies);
      return state === 'complete' && !seen?.has(record) ? 'pending' : state;
    }
    return { anomalies, explained, stateOf };
  }, [doubts, seen]);
  return {
    ...states,
    comparison,
    deviations: deviations ?? NOTHING,
    isCurrent: isCurrent && isCompared && doubts !== undefined,
  };
}
