import { useEffect, useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { anomalyFinding } from '../../../engine/aggregate';
import { isAreaRecord, recordName } from '../../../engine/records';
import { findRegion } from '../../../engine/reference';
import type { LoadedRecord } from '../../../storage/records/load';
import { findNamesakes } from '../../../storage/records/namesakes';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { useConfirm } from '../../../ui/controls/dialog';
import { type Layout, routes } from '../../../ui/routes';
import { useFeedback } from '../../../ui/use-feedback';
import { useRecordReview } from '../review/use-record-review';
import { NamesakeDialog } from './namesake-dialog';

interface Props {
  readonly layout: Layout;
  /** Called if the user stays to deal with the record's findings, with the field of the first. */
  readonly onStay?: (field?: string) => void;
}

/** Saves, and starts another record of the same kind: in the same region, unless it is an area's. */
export function NextRecord({ layout, onStay }: Props) {
  const { assessment, isStored } = useOpenRecord();
  const { context, topic, findings, state } = assessment;
  const { seal } = useActions();
  const { showSuccess, showError } = useFeedback();
  const confirm = useConfirm();
  const navigate = useNavigate();
  const [namesakes, setNamesakes] = useState<readonly LoadedRecord[]>([]);
  const review = useRecordReview();
  const isWanted = useRef(false);
  const isArea = isAreaRecord(context.record);
  // The project's own area has one record of each kind, so there is no next one.
  const isLast = isArea && context.subject.region === context.project.region && !context.record.outlet.trim();

  async function startNext() {
    if (!(await seal())) return showError('该记录保存失败。请先按页面上方的提示处理。');
    showSuccess(`已保存“${recordName(context)}”`);
    if (isLast) return navigate(routes.home);
    const start = { layout, project: context.record.projectId };
    if (isArea) return navigate(routes.startWithoutRegion(topic.id, start));
    return navigate(routes.start(topic.id, { ...start, region: findRegion(context.subject.region)?.code }));
  }

  async function startNextUnlessNamesake() {
    const isSettled = assessment.finalised || context.record.forkOf || isArea;
    // If the database cannot be read it cannot be written either, and `startNext` says so.
    const found = isSettled ? [] : await findNamesakes(context).catch(() => []);
    if (found.length > 0) setNamesakes(found);
    else await startNext();
  }

  function leave() {
    // On the one-page form the user may not have seen the findings yet, and the respondent is about to leave.
    const [first, ...others] = onStay ? findings.filter(({ level, path }) => level !== 'note' && path) : [];
    const doubt = assessment.finalised ? undefined : review?.anomalies.find(({ kind }) => kind === 'change');
    const change = doubt && anomalyFinding(doubt);
    if (!first && !change) return void startNextUnlessNamesake();
    const finding = first ? `${first.message}${others.length > 0 ? `另有 ${others.length} 处。` : ''}` : '';
    return confirm({
      title: state === 'incomplete' ? '该记录尚未填写完整' : '该记录有提醒',
      content: `${finding}${change?.message ?? ''}`,
      okText: isLast ? '暂存并返回首页' : '暂存并录入下一个',
      cancelText: '返回核对',
      restoresFocus: false,
      onOk: () => void startNextUnlessNamesake(),
      onCancel: () => onStay?.((first ?? change)?.path),
    });
  }

  // The comparison with the earlier year lags the typing, and must have seen the last figure.
  const isComparing = Boolean(review?.comparison.other && review.isPending);
  useEffect(() => {
    if (!isWanted.current || isComparing) return;
    isWanted.current = false;
    leave();
  });
  function onClick() {
    isWanted.current = isComparing;
    if (!isComparing) leave();
  }

  const variant = onStay ? 'primary' : 'default';
  return (
    <>
      <Button variant={variant} data-next={onStay && true} disabled={!isStored} onClick={onClick}>
        {isLast ? '保存并返回首页' : '保存并录入下一个'}
      </Button>
      {namesakes.length > 0 && (
        <NamesakeDialog namesakes={namesakes} onDistinct={() => void startNext()} onClose={() => setNamesakes([])} />
      )}
    </>
  );
}
