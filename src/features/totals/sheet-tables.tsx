import { scaleFor } from '../../engine/aggregate/scale';
import { type Line, lineScale, mediumTitle } from '../../engine/aggregate/table';
import { type Slice, totalOf, totalsOf } from '../../engine/aggregate/total';
import { FLOW_LABELS } from '../../engine/calc/describe';
import { splitEvenly } from '../../engine/calc/group-by';
import { type Flow, FLOWS } from '../../engine/calc/node';
import type { Substance } from '../../engine/calc/substance';
import { Amount, FlowHeadings } from './pieces';

export function LinesTable({ lines }: { readonly lines: readonly Line[] }) {
  return (
    <table className="table totals-table">
      <thead>
        <tr>
          {['类别', '污染物', '单位'].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
          <FlowHeadings />
        </tr>
      </thead>
      <tbody>
        {lines.map((line) => (
          <tr key={line.substance.key}>
            <td>{mediumTitle(line)}</td>
            <th scope="row">{line.substance.label}</th>
            <td>{lineScale(line).label}</td>
            {FLOWS.map((flow) => (
              <td key={flow} className="number">
                <Amount total={line.totals[flow]} scale={lineScale(line)} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** As many columns of figures as fit across the page. */
const MOST_COLUMNS = 5;

interface Props {
  readonly heading: string;
  readonly whole: Slice;
  readonly rows: readonly { readonly name: string; readonly slice: Slice }[];
  readonly substances: readonly Substance[];
  readonly flow: Flow;
  readonly isContinued: boolean;
}

function CrossTable({ heading, whole, rows, substances, flow, isContinued }: Props) {
  const filled = rows.filter(({ slice }) => substances.some((each) => totalOf(slice, flow, each).value));
  if (filled.length === 0) return null;
  const all = [...rows, { name: '合计', slice: whole }];
  const columns = substances.map((substance) => {
    const totals = all.map(({ slice }) => totalsOf(slice, substance)[flow]);
    const values = totals.map(({ value }) => value);
    return { substance, totals, scale: scaleFor(substance, values) };
  });
  // A row that has no figure stays if it should have one.
  const isShown = (at: number) => columns.some(({ totals }) => totals[at]?.value ?? totals[at]?.isPartial);
  return (
    <table className={`table totals-table totals-cross${all.length < 20 ? ' unbroken' : ''}`}>
      <caption>{FLOW_LABELS[flow] + (isContinued ? '（续）' : '')}</caption>
      <thead>
        <tr>
          <th scope="col">{heading}</th>
          {columns.map(({ substance, scale }) => (
            <th key={substance.key} scope="col" className="number starred">
              {substance.label}
              <small>{scale.label}</small>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {all.map(
          ({ name }, at) =>
            isShown(at) && (
              <tr key={at}>
                <th scope="row">{name}</th>
                {columns.map(({ substance, totals: { [at]: total }, scale }) => (
                  <td key={substance.key} className="number">
                    {total && <Amount total={total} scale={scale} />}
                  </td>
                ))}
              </tr>
            ),
        )}
      </tbody>
    </table>
  );
}

/** Rows against substances, for generation and for discharge, in as many tables as the substances need. */
export function CrossTables({
  lines,
  ...rest
}: Omit<Props, 'substances' | 'flow' | 'isContinued'> & { readonly lines: readonly Line[] }) {
  return (['generated', 'discharged'] as const).flatMap((flow) => {
    const all = lines
      .filter(({ totals }) => totals[flow].value ?? totals[flow].isWithheld)
      .map(({ substance }) => substance);
    return splitEvenly(all, MOST_COLUMNS).map((substances, at) => (
      <CrossTable key={flow + at} {...rest} flow={flow} isContinued={at > 0} substances={substances} />
    ));
  });
}
