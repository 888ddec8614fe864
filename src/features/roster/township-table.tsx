import { DownOutlined, RightOutlined } from '@ant-design/icons';
import { Fragment } from 'react';
import { NO_TOWNSHIP, type Tally, TALLY_COLUMNS, type TownshipCoverage, townshipTitle } from '../../engine/aggregate';
import { projectName } from '../../engine/records';
import { regionName } from '../../engine/reference';
import { Button } from '../../ui/controls/button';
import { formatDate } from '../../ui/format-time';
import { usePageHeader } from '../../ui/paper/use-page-header';
import type { CoverageReport } from './report';
import { TownshipSubjects } from './subjects';
import '../../ui/paper/sheet.css';

const MAX_NAMED = 3;

function missingNames({ reporters, tally }: TownshipCoverage): string {
  const names = reporters.slice(0, Math.min(MAX_NAMED, tally.missing)).map(({ subject }) => subject.name);
  return names.join('、') + (tally.missing > MAX_NAMED ? '等' : '');
}

/** Townships of several regions each name their own. */
const rowTitle = (township: TownshipCoverage, { region }: CoverageReport): string =>
  region === undefined ? townshipTitle(township) : township.name || NO_TOWNSHIP;

const numberHeader = (title: string) => (
  <th key={title} scope="col" className="number">
    {title}
  </th>
);

const countCells = (tally: Tally, columns: readonly (typeof TALLY_COLUMNS)[number][] = TALLY_COLUMNS) =>
  columns.map(([key]) => (
    <td key={key} className={key === 'missing' && tally.missing > 0 ? 'number roster-missing' : 'number'}>
      {tally[key]}
    </td>
  ));

interface Props {
  readonly projectId: string;
  /** Its townships are those of the current page. */
  readonly report: CoverageReport;
  readonly hasRoster: boolean;
  /** How many of each township's records have something to send back, by its key. */
  readonly problemCounts: ReadonlyMap<string, number>;
  /** The key of the expanded township. */
  readonly open: string;
  readonly onOpen: (key: string) => void;
  /** Unset while the lists cannot be made. */
  readonly onSendBack?: (township: TownshipCoverage) => void;
}

export function TownshipTable({ projectId, report, hasRoster, problemCounts, open, onOpen, onSendBack }: Props) {
  const columns = TALLY_COLUMNS.filter(([key]) => hasRoster || key !== 'unlisted');
  return (
    <table className="table roster-table" aria-label="各乡镇的上报情况">
      <thead>
        <tr>
          <th scope="col">乡镇</th>
          {[...columns.map(([, title]) => title), '有问题的记录'].map(numberHeader)}
          <th scope="col">未报的单位</th>
          <th scope="col">退回</th>
        </tr>
      </thead>
      <tbody>
        <tr className="roster-total">
          <th scope="row">合计</th>
          {countCells(report.total, columns)}
          <td className="number">{[...problemCounts.values()].reduce((sum, count) => sum + count, 0)}</td>
          <td colSpan={2}>{null}</td>
        </tr>
        {report.townships.map((township) => {
          const { key, tally } = township;
          const title = rowTitle(township, report);
          const Arrow = key === open ? DownOutlined : RightOutlined;
          return (
            <Fragment key={key}>
              <tr>
                <th scope="row">
                  <Button
                    variant="link"
                    className="roster-opener"
                    aria-expanded={key === open}
                    onClick={() => onOpen(key === open ? '' : key)}
                  >
                    <Arrow aria-hidden /> {title}
                  </Button>
                </th>
                {countCells(tally, columns)}
                <td className="number">{problemCounts.get(key) ?? 0}</td>
                <td className="muted">{missingNames(township)}</td>
                <td>
                  {(tally.missing > 0 || Boolean(problemCounts.get(key))) && (
                    <Button
                      variant="link"
                      disabled={!onSendBack}
                      aria-label={`导出${title}的退回清单`}
                      onClick={() => onSendBack?.(township)}
                    >
                      退回清单
                    </Button>
                  )}
                </td>
              </tr>
              {key === open && (
                <tr className="roster-opened">
                  <td colSpan={columns.length + 4}>
                    <TownshipSubjects projectId={projectId} township={township} />
                  </td>
                </tr>
              )}
            </Fragment>
          );
        })}
      </tbody>
    </table>
  );
}

/** The printed form of the table: every township, with all its missing subjects by name. */
export function CoverageSheet({ report, printedAt }: { readonly report: CoverageReport; readonly printedAt: number }) {
  const { project, townships, total, region } = report;
  usePageHeader(`${projectName(project)} · 上报情况`);
  return (
    <article className="sheet coverage-sheet">
      <h1>上报情况表</h1>
      <p>
        {regionName(region ?? '')} {project.year} 年度，截至 {formatDate(printedAt)}
      </p>
      <table className="table">
        <thead>
          <tr>
            <th scope="col">乡镇</th>
            {TALLY_COLUMNS.map(([, title]) => numberHeader(title))}
            <th scope="col">未报的单位</th>
          </tr>
        </thead>
        <tbody>
          {townships.map((each) => (
            <tr key={each.key}>
              <th scope="row">{rowTitle(each, report)}</th>
              {countCells(each.tally)}
              <td>
                {each.reporters
                  .flatMap(({ status, subject }) => (status === 'missing' ? subject.name : []))
                  .join('、') || '—'}
              </td>
            </tr>
          ))}
          <tr>
            <th scope="row">合计</th>
            {countCells(total)}
            <td>—</td>
          </tr>
        </tbody>
      </table>
    </article>
  );
}
