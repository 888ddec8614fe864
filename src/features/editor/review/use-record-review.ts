import { createContext, useContext, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import {
  type Anomaly,
  applyExplanations,
  compareFields,
  compareSubject,
  deviationLimitOf,
  type EarlierProject,
  figuresHash,
  listedName,
  pairYears,
  review,
  reviewedState,
  summariseAssessment,
  type Summary,
  withDeclaredDoubts,
} from '../../../engine/aggregate';
import { formEntriesOf, formScope, runToEnd } from '../../../engine/calc';
import { asFinalised, resolve } from '../../../engine/records';
import { type OpenRecord, useOpenRecord } from '../../../ui/contexts';
import { useComparison } from '../../../ui/data/use-comparison';
import { useDeclarations } from '../../../ui/data/use-deviations';
import { lastReview, type ReviewedState, useExplanations } from '../../../ui/data/use-review';
import { NOTHING } from '../../../ui/data/use-stored';
import { watchTyping } from '../../../ui/typing';
import { useSliced } from '../../../ui/use-sliced';
import { useEarlierCandidates, usePeers } from './use-earlier';

/** The open record as of the last pause in the typing, so that a keystroke compares nothing. */
function usePaused(open: OpenRecord): OpenRecord {
  const [held, setHeld] = useState(open);
  // Not state: a render before the keystroke has reached its field would put the field's old text back.
  const latest = useRef({ open, isTyping: false });
  useLayoutEffect(() => {
    latest.current.open = open;
    if (!latest.current.isTyping) setHeld(open);
  }, [open]);
  useEffect(
    () =>
      watchTyping((isTyping) => {
        latest.current.isTyping = isTyping;
        if (!isTyping) setHeld(latest.current.open);
      }),
    [],
  );
  return held;
}

/** In a project too large to read here: what the list last found in the record, while that is as it was then. */
function listedAnomalies(own: Summary, earlier: EarlierProject | undefined): readonly Anomaly[] {
  const last = lastReview.current;
  const anomalies = last?.found.get(own.id);
  const listed = anomalies && last?.records.find(({ id }) => id === own.id);
  if (!listed || figuresHash(listed) !== figuresHash(own) || listedName(listed) !== listedName(own)) return NOTHING;
  return anomalies.filter(({ kind }) => kind !== 'change' || last?.earlier?.year === earlier?.year);
}

function* reviewOne(own: Summary, records: readonly Summary[], hasPeers: boolean, earlier?: EarlierProject) {
  const found = (yield* review(records, earlier)).get(own.id) ?? NOTHING;
  const listed = hasPeers ? NOTHING : listedAnomalies(own, earlier);
  return {
    own,
    hasPeers,
    found: [...found, ...listed.filter(({ kind }) => !found.some((each) => each.kind === kind))],
  };
}

/** Compares the open record with its predecessor, and with the rest of its project. */
export function useOpenReview() {
  const open = useOpenRecord();
  const { assessment, questions, subjectRecords, packs, isYearFixed = false } = usePaused(open);
  const { project, record } = assessment.context;
  const own = useMemo(() => summariseAssessment(assessment), [assessment]);
  const comparison = useComparison(record.projectId, project);
  const candidates = useEarlierCandidates(comparison.other?.id, own);
  const peers = usePeers(record.projectId, isYearFixed);
  const records = useMemo(() => {
    const siblings = subjectRecords.flatMap((each) => (each.id === own.id ? [] : summariseAssessment(each)));
    const fresh = new Set([own, ...siblings].map(({ id }) => id));
    return [...(peers ?? []).filter(({ id, isDeleted }) => !isDeleted && !fresh.has(id)), ...siblings, own];
  }, [peers, subjectRecords, own]);

  const year = comparison.other?.body.year.trim();
  const earlier = useMemo(
    () => (candidates && year ? { year, records: candidates.records } : undefined),
    [candidates, year],
  );
  const previous = useMemo(
    () => earlier && runToEnd(pairYears(records, earlier.records))(own),
    [earlier, records, own],
  );
  const context = candidates?.outlines.find(({ id }) => id === previous?.id)?.context;
  const { fields } = assessment.method;
  const entries = useMemo(
    () => context && formEntriesOf(formScope(fields, resolve(asFinalised(context)).input, packs)),
    [context, fields, packs],
  );
  const answers = useMemo(
    () => (entries && year ? { year, answers: compareFields(questions.inputs, entries) } : undefined),
    [entries, year, questions],
  );

  const isLoaded = !comparison.isLoading && candidates !== undefined && peers !== undefined;
  const { value: done, isCurrent } = useSliced(
    useMemo(() => () => reviewOne(own, records, Boolean(peers), earlier), [own, records, peers, earlier]),
  );
  const reasons = useExplanations();
  const declarations = useDeclarations(record);
  const deviations = useMemo(() => {
    if (!declarations?.length) return NOTHING;
    const ofSubject = records.filter(({ subjectId }) => subjectId === own.subjectId);
    return compareSubject(ofSubject, declarations, deviationLimitOf(project));
  }, [declarations, records, own, project]);
  const doubts = useMemo(() => {
    if (!done || !reasons) return undefined;
    const found = new Map(done.found.length > 0 ? [[done.own.id, done.found]] : []);
    return applyExplanations([done.own], withDeclaredDoubts(found, deviations), reasons);
  }, [done, reasons, deviations]);

  // Without a predecessor, a keystroke seldom changes a doubt, and the state need not flicker.
  const isBehind = previous !== undefined && (open.assessment !== assessment || !isCurrent);
  const reviewed = doubts ? reviewedState(open.assessment, doubts.anomalies) : open.assessment.state;
  const isPending = !isLoaded || !reasons || done?.hasPeers !== Boolean(peers) || isBehind;
  const state: ReviewedState = reviewed === 'complete' && isPending ? 'pending' : reviewed;
  const result = useMemo(
    () => ({
      state,
      /** The doubts are not yet those of the record as it stands. */
      isPending,
      comparison,
      /** Unset while the earlier year loads, or if there is none. */
      year: earlier?.year,
      own: done?.own ?? own,
      previous,
      anomalies: doubts?.anomalies.get(own.id) ?? NOTHING,
      explained: doubts?.explained.get(own.id) ?? NOTHING,
      lastReason: reasons?.get(own.id)?.slice(-1)[0]?.text,
    }),
    [state, isPending, comparison, earlier, done, own, previous, doubts, reasons],
  );
  return { result, answers };
}

export type RecordReview = ReturnType<typeof useOpenReview>['result'];

export const RecordReviewContext = createContext<(RecordReview & { readonly askReason: () => void }) | undefined>(
  undefined,
);

/** Undefined for a record that is in no project, such as an example. */
export const useRecordReview = () => useContext(RecordReviewContext);
