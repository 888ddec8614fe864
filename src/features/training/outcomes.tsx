import type { Check } from '../../engine/calc/checking';
import type { Quantity } from '../../engine/calc/quantity';
import { scopedLabel } from '../../engine/training/examples/lines';
import { VerdictTag } from '../../ui/controls/verdict-tag';
import { Figure } from '../../ui/working/figure';

const MOST_IN_COLUMN = 10;

/** Each filed figure against its range. */
export function Verdicts({ checks }: { readonly checks: readonly Check[] }) {
  if (checks.length === 0) return null;
  return (
    <table className="table verdicts">
      <thead>
        <tr>
          <th scope="col">校核的指标</th>
          {['下限', '填报值', '上限'].map((title) => (
            <th key={title} scope="col" className="number">
              {title}
            </th>
          ))}
          <th scope="col">校核结果</th>
        </tr>
      </thead>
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

/** What an example has found. */
export function Outcomes({
  lines,
  checks,
}: {
  readonly lines: readonly Quantity[];
  readonly checks: readonly Check[];
}) {
  return (
    <>
      <Verdicts checks={checks} />
      <ul className={lines.length > MOST_IN_COLUMN ? 'outcomes outcomes-many' : 'outcomes'}>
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
