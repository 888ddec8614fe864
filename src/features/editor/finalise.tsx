import { useState } from 'react';
import { useLocation } from 'react-router';
import { anomalyFinding } from '../../engine/aggregate';
import { createFinal, finaliseBlockers } from '../../engine/records';
import { finaliseRecords, reopenRecord } from '../../storage/records/final';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { Dialog } from '../../ui/controls/dialog';
import { Findings } from '../../ui/controls/findings';
import { type Signed, SignedDialog } from '../../ui/controls/signed-dialog';
import { useFeedback } from '../../ui/use-feedback';
import { useRecordReview } from './review/use-record-review';

function FinaliseDialog({ onClose }: { readonly onClose: () => void }) {
  const { assessment } = useOpenRecord();
  const { seal } = useActions();
  const { showError } = useFeedback();
  const doubts = useRecordReview()?.anomalies ?? [];
  const obstacles = finaliseBlockers(assessment);
  if (obstacles.length > 0) {
    return (
      <Dialog title="还不能定稿" onClose={onClose} footer={<Button onClick={onClose}>知道了</Button>}>
        <p>须更正全部错误、每项校核均有结论后，方可定稿。还有 {obstacles.length} 处要处理：</p>
        <div className="dialog-list">
          <Findings findings={obstacles} linked />
        </div>
      </Dialog>
    );
  }

  async function onSign({ author }: Signed) {
    if (!(await seal())) throw new Error('The record is not saved');
    const seen = createFinal(assessment, author, 0).fingerprint;
    const [rejected] = (await finaliseRecords([assessment.id], author, { seen })).rejected;
    if (rejected) showError(`未定稿。${rejected.findings[0]?.message}`);
  }
  const warnings = assessment.findings.filter(({ level }) => level === 'warning');
  return (
    <SignedDialog title="定稿" okText="确认定稿" onSign={onSign} onClose={onClose}>
      <p>
        定稿后，单位信息、填写的数据、所用系数和结果即予固定，不能修改，核算表上会印出一个校验码。如需修改，须先写明理由撤销定稿。
      </p>
      <p className="muted">校验码只用于发现纸面与电子记录是否不同，不是签名，不能证明是谁填的。</p>
      {doubts.length > 0 && (
        <div className="dialog-list">
          尚有 {doubts.length} 项待核实，不影响定稿，定稿后仍计为提醒：
          <Findings findings={doubts.map(anomalyFinding)} linked />
        </div>
      )}
      {warnings.length > 0 && (
        <div className="dialog-list">
          还有 {warnings.length} 条提醒，不影响定稿，将打印在核算表上：
          <Findings findings={warnings} linked />
        </div>
      )}
    </SignedDialog>
  );
}

export function ReopenDialog({ reason, onClose }: { readonly reason?: string; readonly onClose: () => void }) {
  const { id } = useOpenRecord().assessment;
  return (
    <SignedDialog
      title="撤销定稿"
      okText="确认撤销"
      text={{ label: '理由', ifBlank: '请写明撤销定稿的理由。', initial: reason }}
      onSign={({ text }) => reopenRecord(id, text)}
      onClose={onClose}
    >
      <p>
        撤销后可以修改，并按单位信息、项目和系数的当前内容重新核算，结果可能随之改变。已印出的核算表不再视为与电子记录一致。理由和原来的定稿都留在历史中。
      </p>
    </SignedDialog>
  );
}

/** Finalises the open record, or reopens it. */
export function FinaliseButton() {
  const { assessment, isStored } = useOpenRecord();
  // A link to a field closes the dialog, and so does another window's finalising or reopening.
  const viewKey = `${useLocation().key} ${assessment.finalised?.final.fingerprint}`;
  const [openedIn, setOpenedIn] = useState<string>();
  const Dialog = assessment.finalised ? ReopenDialog : FinaliseDialog;
  if (openedIn !== undefined && openedIn !== viewKey) setOpenedIn(undefined);
  return (
    <>
      <Button size="small" disabled={!isStored} onClick={() => setOpenedIn(viewKey)}>
        {assessment.finalised ? '撤销定稿' : '定稿'}
      </Button>
      {openedIn === viewKey && <Dialog onClose={() => setOpenedIn(undefined)} />}
    </>
  );
}
