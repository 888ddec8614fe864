import {
  NO_TOWNSHIP,
  type Tally,
  TALLY_COLUMNS,
  type Township,
  townshipTitle,
} from '../../engine/aggregate/review/coverage';
import { type Project, projectName } from '../../engine/records/entities';
import { regionName } from '../../engine/reference/regions';
import { usePageHeader } from '../../ui/paper/use-page-header';
import { dateText } from '../../ui/time-text';
import '../../ui/paper/sheet.css';

interface Props {
  readonly project: Project;
  readonly townships: readonly Township[];
  readonly total: Tally;
  /** The one region that the townships lie in, if they do. */
  readonly region?: string;
  readonly printedAt: number;
}

const counts = (tally: Tally) =>
  TALLY_COLUMNS.map(([key]) => (
    <td key={key} className="number">
      {tally[key]}
    </td>
  ));

/** What the page prints: every township, with all its missing units by name. */
export function CoverageSheet({ project, townships, total, region, printedAt }: Props) {
  usePageHeader(`${projectName(project)} · 上报情况`);
  return (
    <article className="sheet coverage-sheet">
      <h1>上报情况表</h1>
      <p>
        {regionName(region ?? '')} {project.year} 年度，截至 {dateText(printedAt)}
      </p>
      <table className="table">
        <thead>
          <tr>
            <th scope="col">乡镇</th>
            {TALLY_COLUMNS.map(([key, title]) => (
              <th key={key} scope="col" className="number">
                {title}
              </th>
            ))}
            <th scope="col">未报的单位</th>
          </tr>
        </thead>
        <tbody>
          {townships.map((each) => (
            <tr key={each.key}>
              <th scope="row">{region === undefined ? townshipTitle(each) : each.name || NO_TOWNSHIP}</th>
              {counts(each.tally)}
              <td>
                {each.units.flatMap(({ status, unit }) => (status === 'missing' ? unit.name : [])).join('、') || '—'}
              </td>
            </tr>
          ))}
          <tr>
            <th scope="row">合计</th>
            {counts(total)}
            <td>—</td>
          </tr>
        </tbody>
      </table>
    </article>
  );
}
