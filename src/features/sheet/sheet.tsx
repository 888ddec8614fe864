import { Radio } from 'antd';
import { useEffect, useMemo } from 'react';
import { useSearchParams } from 'react-router';
import { findBlockingRecord, withReason } from '../../engine/aggregate';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { useDeclarations } from '../../ui/data/use-deviations';
import { useExplanations } from '../../ui/data/use-review';
import { PrintButton } from '../../ui/paper/print-button';
import { usePageHeader } from '../../ui/paper/use-page-header';
import { RecordLink } from '../../ui/record-link';
import { routes } from '../../ui/routes';
import { useAnnexChoice } from './annex-choice';
import { formatPageHeader, SubjectSheet } from './subject-sheet';

/** The page that prints the open record, alone or with its subject's other records. */
export function SheetPage() {
  const { assessment, subjectRecords } = useOpenRecord();
  const { seal } = useActions();
  const [parameters, setParameters] = useSearchParams();
  const isAlone = parameters.has('alone');
  const reasons = useExplanations();
  const records = useMemo(
    () => (isAlone ? [assessment] : subjectRecords).map((each) => (reasons ? withReason(each, reasons) : each)),
    [isAlone, assessment, subjectRecords, reasons],
  );
  const { wantsAnnex, checkboxes } = useAnnexChoice([records]);
  const declarations = useDeclarations(assessment.context.record);
  const unfinished = findBlockingRecord(records);
  usePageHeader(formatPageHeader({ assessment, records }));

  useEffect(() => {
    const onPrint = () => void seal();
    window.addEventListener('beforeprint', onPrint);
    return () => window.removeEventListener('beforeprint', onPrint);
  }, [seal]);

  function choose(alone: unknown) {
    const others = [...parameters].filter(([key]) => key !== 'alone');
    setParameters(alone ? [...others, ['alone', '1']] : others, { replace: true });
  }

  return (
    <div className="sheet-page">
      <div className="sheet-tools no-print">
        {subjectRecords.length > 1 && (
          <Radio.Group
            aria-label="打印范围"
            value={isAlone}
            onChange={({ target }) => choose(target.value)}
            options={[
              { value: false, label: `本单位的 ${subjectRecords.length} 条记录` },
              { value: true, label: '只这一条' },
            ]}
          />
        )}
        {checkboxes}
        <span className="muted">
          {unfinished ? (
            <>
              尚未填写完整，只能印作草稿。<RecordLink to={routes.record(unfinished.id)}>去填写</RecordLink>
            </>
          ) : (
            'A4 纸，纵向。要电子版，在打印窗口中选“另存为 PDF”。'
          )}
        </span>
        {/* oxlint-disable-next-line jsx-a11y/no-autofocus -- printing is all that this page is for */}
        <PrintButton autoFocus />
      </div>
      {wantsAnnex && declarations && reasons && (
        <SubjectSheet
          assessment={assessment}
          records={records}
          declarations={declarations}
          omitted={subjectRecords.length - records.length}
          wantsAnnex={wantsAnnex(records)}
        />
      )}
    </div>
  );
}
