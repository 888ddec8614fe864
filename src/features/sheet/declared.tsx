import {
  asksOpinion,
  type Deviation,
  describeVerdict,
  formatDeclared,
  formatDeviation,
  formatOpinion,
  formatOurs,
  itemTitle,
  unitOf,
} from '../../engine/aggregate';
import { plainDecimal } from '../../engine/calc';
import { TableHead } from '../../ui/controls/table-head';
import type { Detail } from './fit';

const deviationText = (each: Deviation): string => (each.percent ? formatDeviation(each) : describeVerdict(each));

const inBrief = (each: Deviation): string =>
  `${itemTitle(each)} ${formatOurs(each)}／${formatDeclared(each)} ${unitOf(each)}（${deviationText(each)}）`;

/** The firm's figures beside ours. Where the page is short of room, those that need no opinion run on as text. */
export function Declared({
  deviations,
  detail,
}: {
  readonly deviations: readonly Deviation[];
  readonly detail: Detail;
}) {
  const declared = deviations.filter(({ status }) => status !== 'undeclared');
  const undeclared = deviations.flatMap(({ status, substance }) => (status === 'undeclared' ? substance.label : []));
  const rows = declared.filter((each) => detail.hasBreakdowns || asksOpinion(each) || each.opinion.trim());
  const rest = declared.filter((each) => !rows.includes(each));
  if (!declared[0]) return null;
  return (
    <section className="sheet-declared">
      <h4>企业填报值审核（偏差阈值 {plainDecimal(declared[0].limit)}%；不改变核算结果，不在校验码范围内）</h4>
      {rows.length > 0 && (
        <table className="table" aria-label="企业填报值审核">
          <TableHead headers={['指标', '单位', '核算值', '企业填报值', '偏差', '审核意见']} />
          <tbody>
            {rows.map((each) => (
              <tr key={each.id}>
                <th scope="row">{itemTitle(each)}</th>
                <td>{unitOf(each)}</td>
                <td className="number">{formatOurs(each)}</td>
                <td className="number">{formatDeclared(each)}</td>
                <td className={each.percent ? 'number' : undefined}>{deviationText(each)}</td>
                <td className="text">{formatOpinion(each)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {rest.length + undeclared.length > 0 && (
        <p className="sheet-small">
          {rest.length > 0 && `核算值／企业填报值：${rest.map(inBrief).join('；')}。`}
          {undeclared.length > 0 && `企业未填报：${undeclared.join('、')}。`}
        </p>
      )}
    </section>
  );
}
