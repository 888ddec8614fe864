import { type EmissionRow, operandsOf, type Quantity, unitLabelOf } from '../../../engine/calc';
import { Figure } from '../../../ui/working/figure';

const HEADERS = [
  ['substance', '污染物'],
  ['coefficient', '产污系数'],
  ['unit', '系数单位'],
  ['amountName', '核算量名称'],
  ['amount', '核算量'],
  ['technology', '治理技术'],
  ['collection', '收集%'],
  ['efficiency', '去除%'],
  ['k', 'k'],
  ['outlet', '排放口'],
  ['generated', '产生量'],
  ['discharged', '排放量'],
  ['resultUnit', '单位'],
  ['actions', '操作'],
] as const;

export const COLUMN_COUNT = HEADERS.length;

export function GridHead() {
  return (
    <thead>
      <tr>
        {HEADERS.map(([key, title]) => (
          <th key={key} scope="col" className={`factory-${key}`}>
            {title}
          </th>
        ))}
      </tr>
    </thead>
  );
}

/** A coefficient that is a formula stands inside its guard, which has no name to trace. */
export function unguarded(quantity: Quantity): Quantity {
  if (quantity.name) return quantity;
  return operandsOf(quantity.node).find(({ name, value }) => name && value === quantity.value) ?? quantity;
}

/** A figure that is looked up or calculated. A dash stands where there is none. */
export function FigureCell({ quantity, withUnit }: { readonly quantity?: Quantity; readonly withUnit?: boolean }) {
  return (
    <td className="number">
      {quantity ? <Figure quantity={unguarded(quantity)} withUnit={withUnit} /> : <span className="muted">—</span>}
    </td>
  );
}

export function ResultCells({ row }: { readonly row: EmissionRow | undefined }) {
  return (
    <>
      <FigureCell quantity={row?.generated} />
      <FigureCell quantity={row?.discharged} />
      <td className="factory-resultUnit">{row && unitLabelOf(row.generated)}</td>
    </>
  );
}
