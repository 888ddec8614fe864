import { Checkbox } from 'antd';
import { useMemo, useState } from 'react';
import { Link } from 'react-router';
import {
  byPriority,
  describeJob,
  describeSummaryGaps,
  FOR_REFERENCE,
  isMainPollutant,
  joinNames,
  listTotalsRemarks,
  PARTIAL,
  placeTitle,
  sourceRows,
  sumFlow,
  summaryOf,
  tallyRecords,
} from '../../engine/aggregate';
import { type Flow, formatCount, type Substance } from '../../engine/calc';
import { projectName } from '../../engine/records';
import { CopyFigures } from '../../ui/controls/copy-figures';
import { useSetting } from '../../ui/data/use-setting';
import { formatDate } from '../../ui/format-time';
import { PrintButton } from '../../ui/paper/print-button';
import { SignatureLines } from '../../ui/paper/signature-lines';
import { usePageHeader } from '../../ui/paper/use-page-header';
import { useTitle } from '../../ui/use-title';
import { CrossTable } from './cross-table';
import { summaryFigures } from './figure-tables';
import { SummaryAnnex } from './summary-annex';
import { useFit } from './summary-fit';
import type { TotalsView } from './view';
import '../../ui/paper/sheet.css';
import './summary-sheet.css';

/** Old browsers cannot turn a named page, so this holds for the whole document while the sheet is shown. */
const LANDSCAPE = '@page { size: A4 landscape; margin: 13mm 12mm; }';

function Head({ view: { project, ledger, slice, unsettled, anomalies } }: { readonly view: TotalsView }) {
  const { records, counted, incomplete, warned } = tallyRecords(slice, anomalies);
  const open =
    unsettled > incomplete
      ? `尚有 ${formatCount(unsettled)} 项待处理`
      : `${formatCount(incomplete)} 条记录未完成，未计入`;
  return (
    <>
      <p className="summary-head">
        <span>地区：{placeTitle(slice.place)}</span>
        <span>核算年度：{project.year}</span>
        <span>项目：{projectName(project)}</span>
        <span>{describeJob(ledger, project)}</span>
        <span>
          记录：共 {formatCount(records)} 条，计入 {formatCount(counted)} 条
          {warned > 0 && `（其中 ${formatCount(warned)} 条带提醒）`}
          {counted < records && unsettled === 0 && '，其余按规定不计入或由其他记录计入'}
        </span>
      </p>
      {unsettled > 0 && (
        <p className="sheet-draft">
          {PARTIAL}：{open}
        </p>
      )}
    </>
  );
}

interface NotesProps {
  readonly view: TotalsView;
  readonly flow: Flow;
  readonly shown: readonly Substance[];
  readonly rest: readonly Substance[];
  readonly hasGaps: boolean;
  readonly hasAnnex: boolean;
}

function Notes({ view: { ledger, slice }, flow, shown, rest, hasGaps, hasAnnex }: NotesProps) {
  const [today] = useState(() => formatDate(Date.now()));
  const gaps = describeSummaryGaps(slice, flow, shown);
  const annex = hasAnnex ? '见附表' : '见附表（本次未打印）';
  const restNames = joinNames(rest.map(({ label }) => label));
  const notes = [
    gaps.length > 0 && `* 为${PARTIAL}。${hasGaps ? gaps.join('') : `部分记录未计入或缺少该项数据，明细${annex}。`}`,
    listTotalsRemarks(ledger, slice)
      .map(({ text }) => text)
      .join(''),
    shown.some((each) => sumFlow(slice, flow, each).isForReference) && `※ ${FOR_REFERENCE}`,
    rest.length > 0 && `本页列主要污染物，其余 ${rest.length} 项（${restNames}）${annex}。`,
    `“—”表示无数据，不是 0。数值按 GB/T 8170 修约，分项之和与合计的末位可能不等。打印日期：${today}。`,
  ];
  return (
    <ol className="summary-notes" aria-label="说明">
      {notes.map((text, index) => text && <li key={index}>{text}</li>)}
    </ol>
  );
}

function Sheet({ view, hasAnnex }: { readonly view: TotalsView; readonly hasAnnex: boolean }) {
  const { project, ledger, slice } = view;
  const { flow, title, substances } = useMemo(() => summaryOf(ledger, slice), [ledger, slice]);
  const content = useMemo(() => [slice, project, hasAnnex], [slice, project, hasAnnex]);
  const [fit, ref] = useFit(content, substances.length, substances.filter(isMainPollutant).length);
  const rest = byPriority(substances).slice(fit.columns);
  const shown = substances.filter((each) => !rest.includes(each));
  const rows = sourceRows(ledger, slice).filter(({ level }) => fit.hasParts || level !== 'part');
  return (
    <article className="sheet summary-sheet">
      <div ref={ref} className={fit.isCompact ? 'summary-signed summary-compact' : 'summary-signed'}>
        <h1>{title}</h1>
        <Head view={view} />
        {shown.length > 0 ? (
          <CrossTable heading="源类别" whole={slice} rows={rows} flow={flow} substances={shown} />
        ) : (
          <p>无可计入的数据。</p>
        )}
        <Notes view={view} flow={flow} shown={shown} rest={rest} hasGaps={fit.hasGaps} hasAnnex={hasAnnex} />
        <footer className="sheet-signatures">
          <SignatureLines maker="汇总人" />
        </footer>
      </div>
      {hasAnnex && <SummaryAnnex view={view} flow={flow} shown={shown} rest={rest} fit={fit} />}
    </article>
  );
}

/** The totals as one landscape page for signing, with an annex if the user wants it. */
export function SummarySheet({ view }: { readonly view: TotalsView }) {
  const { project, slice, unsettled, urlTo } = view;
  const place = placeTitle(slice.place);
  const [annex, setAnnex] = useSetting('summaryAnnex');
  useTitle(`${place}${project.year}年度汇总表`);
  usePageHeader(`${place}　${project.year} 年度`);
  if (annex === undefined) return null;
  return (
    <div className="sheet-page">
      <style>{LANDSCAPE}</style>
      <div className="sheet-tools no-print">
        <Link to={urlTo('')}>返回汇总</Link>
        {unsettled > 0 && <Link to={urlTo('unsettled')}>先去处理 {formatCount(unsettled)} 项</Link>}
        <span className="muted">A4 纸，横向。如需电子版，请在打印窗口中选择“另存为 PDF”。</span>
        <Checkbox checked={annex === 'true'} onChange={({ target }) => setAnnex(String(target.checked))}>
          打印附表
        </Checkbox>
        <CopyFigures getTables={() => [summaryFigures(view)]} />
        {/* oxlint-disable-next-line jsx-a11y/no-autofocus -- printing is all that this page is for */}
        <PrintButton autoFocus />
      </div>
      <Sheet view={view} hasAnnex={annex === 'true'} />
    </div>
  );
}
