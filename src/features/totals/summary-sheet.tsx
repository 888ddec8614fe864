import { useState } from 'react';
import { Link } from 'react-router';
import {
  CAUSES,
  chooseScale,
  isLeaf,
  joinNames,
  type LeftOut,
  levelUnder,
  lineScale,
  listAllLeftOut,
  listedName,
  listManuals,
  listTotalsRemarks,
  listUnplaced,
  mediumTitle,
  PARTIAL,
  placeTitle,
  regionsIn,
  type Slice,
  sourcesIn,
  sourceTitle,
  sumFlow,
  sumFlows,
  summarizeGaps,
  tallyRecords,
  type TotalsLine,
} from '../../engine/aggregate';
import { type Flow, FLOW_LABELS, FLOWS, formatCount, splitEvenly, type Substance } from '../../engine/calc';
import { projectName } from '../../engine/records';
import { TableHead } from '../../ui/controls/table-head';
import { formatDate } from '../../ui/format-time';
import { PrintButton } from '../../ui/paper/print-button';
import { SignatureLines } from '../../ui/paper/signature-lines';
import { usePageHeader } from '../../ui/paper/use-page-header';
import { useTitle } from '../../ui/use-title';
import { AmountCell, Legend, TotalsTable } from './figures';
import type { TotalsView } from './view';
import '../../ui/paper/sheet.css';

const MAX_NAMES = 40;

function Head({ view: { project, slice } }: { readonly view: TotalsView }) {
  const { records, counted, incomplete, warned } = tallyRecords(slice);
  return (
    <table className="table sheet-head">
      <tbody>
        <tr>
          <th scope="row">地区</th>
          <td>{placeTitle(slice.place)}</td>
          <th scope="row">核算年度</th>
          <td>{project.year}</td>
        </tr>
        <tr>
          <th scope="row">项目</th>
          <td>{projectName(project)}</td>
          <th scope="row">源类别</th>
          <td>{sourceTitle(slice)}</td>
        </tr>
        <tr>
          <th scope="row">记录</th>
          <td colSpan={3}>
            共 {formatCount(records)} 条，计入 {formatCount(counted)} 条
            {warned > 0 && `（其中 ${formatCount(warned)} 条带提醒）`}，未完成 {formatCount(incomplete)} 条
          </td>
        </tr>
        <tr>
          <th scope="row">核算依据</th>
          <td colSpan={3}>
            {listManuals(slice).map((manual) => (
              <div key={manual}>{manual}</div>
            ))}
          </td>
        </tr>
      </tbody>
    </table>
  );
}

function LinesTable({ lines }: { readonly lines: readonly TotalsLine[] }) {
  return (
    <TotalsTable labels={['类别', '污染物', '单位']} amounts={FLOWS.map((flow) => FLOW_LABELS[flow])}>
      <tbody>
        {lines.map((line) => (
          <tr key={line.substance.key}>
            <td>{mediumTitle(line)}</td>
            <th scope="row">{line.substance.label}</th>
            <td>{lineScale(line).label}</td>
            {FLOWS.map((flow) => (
              <AmountCell key={flow} total={line.totals[flow]} scale={lineScale(line)} />
            ))}
          </tr>
        ))}
      </tbody>
    </TotalsTable>
  );
}

/** As many columns of figures as fit across the page. */
const MAX_COLUMNS = 5;

interface CrossProps {
  readonly heading: string;
  readonly whole: Slice;
  readonly rows: readonly { readonly name: string; readonly slice: Slice }[];
  readonly lines: readonly TotalsLine[];
}

function crossTable({ heading, whole, rows }: CrossProps, flow: Flow, substances: readonly Substance[], page: number) {
  if (!rows.some(({ slice }) => substances.some((each) => sumFlow(slice, flow, each).value))) return null;
  const all = [...rows, { name: '合计', slice: whole }];
  const columns = substances.map((substance) => {
    const totals = all.map(({ slice }) => sumFlows(slice, substance)[flow]);
    const values = totals.map(({ value }) => value);
    return { substance, totals, scale: chooseScale(substance, values) };
  });
  const headings = columns.map(({ substance, scale }) => (
    <>
      {substance.label}
      <small>{scale.label}</small>
    </>
  ));
  const caption = FLOW_LABELS[flow] + (page > 0 ? '（续）' : '');
  const className = all.length < 20 ? 'totals-cross unbroken' : 'totals-cross';
  return (
    <TotalsTable key={flow + page} labels={[heading]} amounts={headings} caption={caption} className={className}>
      <tbody>
        {all.map(({ name }, index) => {
          // A row without figures is still shown if it is partial.
          if (!columns.some(({ totals }) => totals[index]?.value ?? totals[index]?.isPartial)) return null;
          return (
            <tr key={index}>
              <th scope="row">{name}</th>
              {columns.map(
                ({ substance, totals, scale }) =>
                  totals[index] && <AmountCell key={substance.key} total={totals[index]} scale={scale} />,
              )}
            </tr>
          );
        })}
      </tbody>
    </TotalsTable>
  );
}

/** Rows against substances, for generation and for discharge, in as many tables as the substances need. */
function CrossTables(props: CrossProps) {
  return (['generated', 'discharged'] as const).flatMap((flow) => {
    const lines = props.lines.filter(({ totals }) => totals[flow].value ?? totals[flow].isWithheld);
    const substances = lines.map(({ substance }) => substance);
    return splitEvenly(substances, MAX_COLUMNS).map((columns, page) => crossTable(props, flow, columns, page));
  });
}

function listNames(records: LeftOut['records']): string {
  const names = records.slice(0, MAX_NAMES + 1).map(({ entry }) => listedName(entry.record));
  return joinNames(names, MAX_NAMES);
}

function LeftOutTable({ slice }: { readonly slice: Slice }) {
  const groups = listAllLeftOut(slice);
  if (groups.length === 0) return <p>没有。</p>;
  return (
    <>
      <table className="table totals-omitted">
        <TableHead headers={['情况', '条数', '原因', '记录']} />
        <tbody>
          {groups.map(({ cause, text, records }, index) => (
            <tr key={index}>
              <th scope="row">{CAUSES[cause]}</th>
              <td className="number">{formatCount(records.length)}</td>
              <td>{text}</td>
              <td className="text">{listNames(records)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {groups.some(({ records }) => records.length > MAX_NAMES) && <p>完整的名单见本汇总表的 Excel 文件。</p>}
    </>
  );
}

const MAY_BELONG = '有的记录所在地不详，可能属于表中分列的地区，这些地区的有关数也是部分合计。';

/** The totals as an A4 printout, for signing. */
export function SummarySheet({ view }: { readonly view: TotalsView }) {
  const { project, ledger, slice, lines, unsettled, urlTo } = view;
  const place = placeTitle(slice.place);
  const [today] = useState(() => formatDate(Date.now()));
  const { incomplete } = tallyRecords(slice);
  useTitle(`${place}${project.year}年度汇总表`);
  usePageHeader(`${place}　${project.year} 年度`);

  const parts = (slice.sourceClass ? [slice] : sourcesIn(slice)).flatMap(sourcesIn);
  const sources = parts.map((each) => ({ name: `${each.sourceClass} · ${sourceTitle(each)}`, slice: each }));
  const regions = (isLeaf(slice.place) ? [] : regionsIn(slice)).map((each) => ({ name: each.place.name, slice: each }));
  const level = levelUnder(slice.place);
  const notes = [...summarizeGaps(lines), ...listTotalsRemarks(ledger, slice).map(({ text }) => text)];
  if (regions.some((each) => listUnplaced(each.slice).length > 0)) notes.push(MAY_BELONG);
  return (
    <div className="sheet-page">
      <div className="sheet-tools no-print">
        <Link to={urlTo('')}>返回汇总</Link>
        {unsettled > 0 && <Link to={urlTo('unsettled')}>先去处理 {formatCount(unsettled)} 项</Link>}
        <span className="muted">A4 纸，纵向。要电子版，在打印窗口里选“另存为 PDF”。</span>
        {/* oxlint-disable-next-line jsx-a11y/no-autofocus -- printing is all that this page is for */}
        <PrintButton autoFocus />
      </div>
      <article className="sheet totals-sheet">
        <h1>污染物产生量和排放量汇总表</h1>
        {unsettled > 0 && (
          <p className="sheet-draft">
            {PARTIAL}：
            {unsettled > incomplete
              ? `还有 ${formatCount(unsettled)} 项待处理`
              : `${formatCount(incomplete)} 条记录未完成，没有计入`}
          </p>
        )}
        <Head view={view} />
        <h2>各污染物合计</h2>
        {lines.length > 0 ? <LinesTable lines={lines} /> : <p>没有可计入的数。</p>}
        <Legend lines={lines} />
        <ol className="sheet-findings">
          {notes.map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ol>
        {lines.length > 0 && parts.filter(({ subtotals }) => subtotals.length > 0).length > 1 && (
          <section>
            <h2>按源类别</h2>
            <CrossTables heading="源类别" whole={slice} rows={sources} lines={lines} />
          </section>
        )}
        {lines.length > 0 && regions.length > 1 && (
          <section>
            <h2>按{level}</h2>
            <CrossTables heading={level} whole={slice} rows={regions} lines={lines} />
          </section>
        )}
        <h2>全部或部分没有计入的记录</h2>
        <LeftOutTable slice={slice} />
        <footer className="sheet-signatures">
          <p className="sheet-small">
            汇总过程中不修约；表中所印的数按 GB/T 8170 修约，各行相加与合计的末位可能略有出入。打印日期：{today}。
          </p>
          <SignatureLines maker="汇总人" />
        </footer>
      </article>
    </div>
  );
}
