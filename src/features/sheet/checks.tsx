import { Fragment } from 'react';
import { type Check, CHECK_VERDICT_LABELS, formatWithUnit, isConverted } from '../../engine/calc';
import { formatDecision } from '../../engine/records';
import { Figure } from '../../ui/working/figure';
import type { SheetLayout } from './layout';

interface Props extends Pick<SheetLayout, 'restate'> {
  readonly checks: readonly Check[];
}

/** Each filed figure with its range, its verdict, and what was decided and why. */
export function CheckTable({ checks, restate }: Props) {
  return (
    <table className="table">
      <thead>
        <tr>
          <th scope="col">指标</th>
          <th scope="col">单位</th>
          {['下限', '上限', '核算值', '填报值'].map((title) => (
            <th key={title} scope="col" className="number">
              {title}
            </th>
          ))}
          <th scope="col">校核结果</th>
          <th scope="col">处理</th>
        </tr>
      </thead>
      <tbody>
        {checks.map((check) => {
          const { key, title, low, high, estimate, reported, verdict, filing } = check;
          const { unit } = restate(estimate);
          const verdictText = verdict ? CHECK_VERDICT_LABELS[verdict] : '—';
          const notes = [
            isConverted(check) && `所填为 ${formatWithUnit(filing.figure)}，已折算。`,
            filing.decision && filing.reason && `理由：${filing.reason}`,
          ].filter(Boolean);
          return (
            <Fragment key={key}>
              <tr>
                <th scope="row" rowSpan={notes.length > 0 ? 2 : 1}>
                  {title}
                </th>
                <td className="unit">{unit.label}</td>
                {[low, high, estimate, reported].map((figure, index) => (
                  <td key={index} className="number">
                    {figure ? <Figure quantity={figure.unit.label === unit.label ? figure : figure.to(unit)} /> : '—'}
                  </td>
                ))}
                <td>{verdict && verdict !== 'within' ? <strong>{verdictText}</strong> : verdictText}</td>
                <td>{formatDecision(check)}</td>
              </tr>
              {notes.length > 0 && (
                <tr>
                  <td colSpan={7}>{notes}</td>
                </tr>
              )}
            </Fragment>
          );
        })}
      </tbody>
    </table>
  );
}

/** The checks in brief. Only a filed figure that is not within its range gets a row. */
export function Verdicts({ checks, restate }: Props) {
  const within = checks.filter(({ verdict }) => verdict === 'within');
  const notable = checks.filter(({ filing, verdict }) => filing.figure.given && verdict !== 'within');
  const unfiled = checks.length - within.length - notable.length;
  return (
    <>
      {notable.length > 0 && <CheckTable checks={notable} restate={restate} />}
      <p>
        {within.length > 0 && `${within.map(({ title }) => title).join('、')}的填报值在范围内，取填报值。`}
        {unfiled > 0 && `${unfiled < checks.length ? '其余' : '全部'} ${unfiled} 项没有填报值，取核算值。`}
      </p>
    </>
  );
}
