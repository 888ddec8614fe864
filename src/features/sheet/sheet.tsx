import { PrinterOutlined } from '@ant-design/icons';
import { Button, Radio } from 'antd';
import { useEffect } from 'react';
import { useSearchParams } from 'react-router';
import type { Assessment } from '../../engine/records/assess';
import { partName, siteTotals, unfinishedAmong } from '../../engine/records/site-totals';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { usePageHeader } from '../../ui/paper/use-page-header';
import { RecordLink } from '../../ui/record-link';
import { routes } from '../../ui/routes';
import { SiteTotalView } from '../../ui/site-total';
import { RecordPart } from './record-part';
import { SheetHead, Signatures } from './sheet-frame';
import '../../ui/paper/sheet.css';

function Totals({ records }: { readonly records: readonly Assessment[] }) {
  const totals = siteTotals(records);
  const added = totals.flatMap((total) => total.records);
  const apart = records.filter((record) => !added.includes(record));
  return (
    <section>
      <h2>单位合计</h2>
      {totals.map((total) => (
        <SiteTotalView key={total.edition} total={total} />
      ))}
      {apart.length > 0 && <p>{apart.map(partName).join('、')}与其他记录依据的手册或核算范围不同，不相加。</p>}
    </section>
  );
}

/** The sheet to sign: a unit's records, written out as text. */
export function Sheet() {
  const { assessment, site } = useOpenRecord();
  const { seal } = useActions();
  const [parameters, setParameters] = useSearchParams();
  const isAlone = parameters.has('alone');
  const records = isAlone ? [assessment] : site;
  const unfinished = unfinishedAmong(records);
  const { subject, project } = assessment.dossier;
  usePageHeader(
    `${unfinished ? '【草稿】' : ''}${Array.from(subject.name).slice(0, 40).join('')}　${project.year} 年度`,
  );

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
        {site.length > 1 && (
          <Radio.Group
            aria-label="打印范围"
            value={isAlone}
            onChange={({ target }) => choose(target.value)}
            options={[
              { value: false, label: `本单位的 ${site.length} 条记录` },
              { value: true, label: '只这一条' },
            ]}
          />
        )}
        <span className="muted">
          {unfinished ? (
            <>
              还没有填完整，只能印作草稿。<RecordLink to={routes.record(unfinished.id)}>去填写</RecordLink>
            </>
          ) : (
            'A4 纸，纵向。要电子版，在打印窗口里选“另存为 PDF”。'
          )}
        </span>
        {/* oxlint-disable-next-line jsx-a11y/no-autofocus -- printing is all that this page is for */}
        <Button type="primary" autoFocus icon={<PrinterOutlined aria-hidden />} onClick={() => window.print()}>
          打印
        </Button>
      </div>
      <article className="sheet">
        <SheetHead assessment={assessment} records={records} isDraft={unfinished !== undefined} />
        {records.map((record, index) => (
          <RecordPart key={record.id} record={record} number={records.length > 1 ? index + 1 : undefined} />
        ))}
        {records.length > 1 && <Totals records={records} />}
        <Signatures isDraft={unfinished !== undefined} />
      </article>
    </div>
  );
}
