import { useState } from 'react';
import { Link } from 'react-router';
import { censusOf, leftOutOfAll, manualsOf } from '../../engine/aggregate/details';
import { CAUSES } from '../../engine/aggregate/entry';
import { isLeaf, levelUnder, placeTitle } from '../../engine/aggregate/place-tree';
import { PARTIAL, remarksOn, someOf } from '../../engine/aggregate/remarks';
import { listedName } from '../../engine/aggregate/summary';
import { shortfallsIn, sourceTitle } from '../../engine/aggregate/table';
import { regionsIn, type Slice, sourcesIn, straysOf } from '../../engine/aggregate/total';
import { formatCount } from '../../engine/calc/format';
import { projectName } from '../../engine/records/entities';
import { PrintButton } from '../../ui/paper/print-button';
import { SignatureLines } from '../../ui/paper/signature-lines';
import { usePageHeader } from '../../ui/paper/use-page-header';
import { dateText } from '../../ui/time-text';
import { useTitle } from '../../ui/use-title';
import { Legend } from './pieces';
import { CrossTables, LinesTable } from './sheet-tables';
import type { View } from './view';
import '../../ui/paper/sheet.css';

const MOST_NAMED = 40;

function Head({ view: { project, slice } }: { readonly view: View }) {
  const { records, counted, incomplete, warned } = censusOf(slice);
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
            {manualsOf(slice).map((manual) => (
              <div key={manual}>{manual}</div>
            ))}
          </td>
        </tr>
      </tbody>
    </table>
  );
}

function LeftOutTable({ slice }: { readonly slice: Slice }) {
  const groups = leftOutOfAll(slice);
  if (groups.length === 0) return <p>没有。</p>;
  return (
    <>
      <table className="table totals-omitted">
        <thead>
          <tr>
            {['情况', '条数', '原因', '记录'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {groups.map(({ cause, text, records }, at) => (
            <tr key={at}>
              <th scope="row">{CAUSES[cause]}</th>
              <td className="number">{formatCount(records.length)}</td>
              <td>{text}</td>
              <td className="text">
                {someOf(
                  records.slice(0, MOST_NAMED + 1).map(({ entry }) => listedName(entry.record)),
                  MOST_NAMED,
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {groups.some(({ records }) => records.length > MOST_NAMED) && <p>完整的名单见本汇总表的 Excel 文件。</p>}
    </>
  );
}

function Signatures() {
  const [today] = useState(() => dateText(Date.now()));
  return (
    <footer className="sheet-signatures">
      <p className="sheet-small">
        汇总过程中不修约；表中所印的数按 GB/T 8170 修约，各行相加与合计的末位可能略有出入。打印日期：{today}。
      </p>
      <SignatureLines maker="汇总人" />
    </footer>
  );
}

const MAY_BELONG = '有的记录所在地不详，可能属于表中分列的地区，这些地区的有关数也是部分合计。';

/** The totals on A4, to sign. */
export function SummarySheet({ view }: { readonly view: View }) {
  const { project, ledger, slice, lines, unsettled, address } = view;
  const place = placeTitle(slice.place);
  const shortfalls = shortfallsIn(lines);
  const { incomplete } = censusOf(slice);
  useTitle(`${place}${project.year}年度汇总表`);
  usePageHeader(`${place}　${project.year} 年度`);

  const parts = (slice.sourceClass ? [slice] : sourcesIn(slice)).flatMap(sourcesIn);
  const sources = parts.map((each) => ({ name: `${each.sourceClass} · ${sourceTitle(each)}`, slice: each }));
  const regions = (isLeaf(slice.place) ? [] : regionsIn(slice)).map((each) => ({ name: each.place.name, slice: each }));
  const level = levelUnder(slice.place);
  const notes = [...shortfalls, ...remarksOn(ledger, slice).map(({ text }) => text)];
  if (regions.some((each) => straysOf(each.slice).length > 0)) notes.push(MAY_BELONG);
  return (
    <div className="sheet-page">
      <div className="sheet-tools no-print">
        <Link to={address('')}>返回汇总</Link>
        {unsettled > 0 && <Link to={address('unsettled')}>先去处理 {formatCount(unsettled)} 项</Link>}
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
        <Signatures />
      </article>
    </div>
  );
}
