import { useState } from 'react';
import { Link } from 'react-router';
import { listedName, type Summary } from '../../engine/aggregate';
import { isAreaRecord } from '../../engine/records';
import { setDeleted } from '../../storage/log/log';
import { loadRecordById } from '../../storage/records/load';
import { copyRecord } from '../../storage/records/record-edits';
import { Button } from '../../ui/controls/button';
import { ReasonDialog } from '../../ui/controls/reason-dialog';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';

export function RecordActions({ record }: { readonly record: Summary }) {
  const { id } = record;
  const { attempt, showSuccess, offerUndo } = useFeedback();
  const name = listedName(record);
  const restore = () => attempt(setDeleted('record', id, false), () => showSuccess(`已恢复“${name}”`));
  const [isAsking, setAsking] = useState(false);
  const remove = (reason?: string) =>
    attempt(setDeleted('record', id, true, reason), () => offerUndo(`已删除“${name}”`, restore));
  const copy = () =>
    attempt(
      loadRecordById(id).then((stored) => stored && copyRecord(stored.context)),
      () =>
        showSuccess(
          isAreaRecord(record) ? '已复制。请打开副本，选择所在地区并修改数据。' : '已复制。请打开副本，改名称和数据。',
        ),
    );
  const action = (title: string, onClick: () => void) => (
    <Button variant="link" aria-label={`${title}${name}`} onClick={onClick}>
      {title}
    </Button>
  );
  return (
    <span className="row-actions">
      <Link to={routes.sheet(id)} aria-label={`${name}的核算表`}>
        核算表
      </Link>
      {action('复制', copy)}
      {action('删除', () => (record.fingerprint ? setAsking(true) : remove()))}
      {isAsking && (
        <ReasonDialog
          title={`删除已定稿的“${name}”？`}
          okText="删除"
          onConfirm={remove}
          onClose={() => setAsking(false)}
        >
          删除后它不再参与汇总，已签字的核算表也就没有了对应的记录。可以在回收站恢复。
        </ReasonDialog>
      )}
    </span>
  );
}
