import { type ReactNode, useMemo, useState } from 'react';
import { REASON_LABEL, toExplained } from '../../../engine/aggregate';
import { addNote } from '../../../storage/records/notes';
import { useActions } from '../../../ui/contexts';
import { type Signed, SignedDialog } from '../../../ui/controls/signed-dialog';
import { EarlierAnswersContext } from '../form/earlier-answer';
import { type RecordReview, RecordReviewContext, useOpenReview } from './use-record-review';

function ReasonDialog({ review, onClose }: { readonly review: RecordReview; readonly onClose: () => void }) {
  const { seal } = useActions();
  // What she reads is what the reason is tied to, even if another window changes the record meanwhile.
  const [{ own, anomalies, explained, lastReason }] = useState(review);
  const doubts = [...anomalies, ...explained.map(({ anomaly }) => anomaly)].filter(({ basis }) => basis);
  async function save(signed: Signed) {
    if (!(await seal())) throw new Error('The record is not saved');
    await addNote({ ...signed, recordId: own.id, isSettled: true, explains: toExplained(own, doubts) });
  }
  const text = { label: REASON_LABEL, ifBlank: '请写明数据变化或与同类单位差异较大的原因。', initial: lastReason };
  return (
    <SignedDialog title={`填写${REASON_LABEL}`} okText="保存" text={text} onSign={save} onClose={onClose}>
      {doubts.map(({ describe }, index) => (
        <p key={index} className="callout">
          {describe()}
        </p>
      ))}
      <p className="muted">保存后不再计为提醒，原因列入核算表，供审核人员查阅。数据再有改动的，须重新确认。</p>
    </SignedDialog>
  );
}

/** Gives the open record's pages its doubts and the earlier year's answers. */
export function ReviewProvider({ children }: { readonly children: ReactNode }) {
  const { result, answers } = useOpenReview();
  const [isAsking, setAsking] = useState(false);
  const review = useMemo(() => ({ ...result, askReason: () => setAsking(true) }), [result]);
  return (
    <RecordReviewContext value={review}>
      <EarlierAnswersContext value={answers}>{children}</EarlierAnswersContext>
      {/* Outside the form, which a finalised record disables. */}
      {isAsking && <ReasonDialog review={result} onClose={() => setAsking(false)} />}
    </RecordReviewContext>
  );
}
