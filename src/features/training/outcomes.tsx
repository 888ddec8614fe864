import type { Check, Quantity } from '../../engine/calc';
import { scopedLabel } from '../../engine/training';
import { VerdictTag } from '../../ui/controls/verdict-tag';
import { Figure } from '../../ui/working/figure';

const MAX_IN_COLUMN = 10;

/** A table's headings: a column of names, columns of figures, and optionally one of text. */
export function FiguresHead({ first, figures, last }: { first: string; figures: readonly string[]; last?: string }) {
  return (
    <thead>
      <tr>
        <th scope="col">{first}</th>
        {figures.map((title) => (
          <th key={title} scope="col" className="number">
            {title}
          </th>
        ))}
        {last && <th scope="col">{last}</th>}
      </tr>
    </thead>
  );
}

/** Each reported figure against its range. */
export function Verdicts({ checks }: { readonly checks: readonly Check[] }) {
  if (checks.length === 0) return null;
  return (
    <table className="table verdicts">
      <FiguresHead first="校核的指标" figures={['下限', '填报值', '上限']} last="校核结果" />
      <tbody>
        {checks.map((check) => (
          <tr key={check.key} data-check={check.key}>
            <th scope="row">
              {check.title}
              <span className="unit">（{check.low.unit.label}）</span>
            </th>
            {[check.low, check.reported, check.high].map((figure, index) => (
              <td key={index} className="number">
                {figure && <Figure quantity={figure} />}
              </td>
            ))}
            <td>
              <VerdictTag check={check} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Outcomes({ lines, checks }: { lines: readonly Quantity[]; checks: readonly Check[] }) {
  return (
    <>
      <Verdicts checks={checks} />
      <ul className={lines.length > MAX_IN_COLUMN ? 'outcomes outcomes-many' : 'outcomes'}>
        {lines.map((line) => (
          <li key={line.name?.id} data-result={line.name?.id}>
            {scopedLabel(line)}
            <strong>
              <Figure quantity={line} withUnit />
            </strong>
          </li>
        ))}
      </ul>
    </>
  );
}
