import { chooseScale, rowTitle, type Slice, type SourceRow, sumFlow } from '../../engine/aggregate';
import type { Flow, Substance } from '../../engine/calc';
import { AmountCell, TotalsTable } from './figures';

export interface CrossRow extends Partial<Pick<SourceRow, 'level' | 'remark'>> {
  readonly title: string;
  readonly slice: Slice;
}

interface Props {
  readonly heading: string;
  readonly caption?: string;
  /** What the rows add up to. Each column is in the unit that suits its figure. */
  readonly whole: Slice;
  readonly rows: readonly CrossRow[];
  readonly flow: Flow;
  readonly substances: readonly Substance[];
}

/** One flow on paper: rows against substances. */
export function CrossTable({ heading, caption, whole, rows, flow, substances }: Props) {
  const columns = substances.map((each) => ({ each, scale: chooseScale(each, [sumFlow(whole, flow, each).value]) }));
  const headings = columns.map(({ each, scale }) => (
    <>
      {each.label}
      <small>{scale.label}</small>
    </>
  ));
  const className = rows.length < 20 ? 'totals-cross unbroken' : 'totals-cross';
  return (
    <TotalsTable labels={[heading]} amounts={headings} caption={caption} className={className}>
      <tbody>
        {rows.map(({ title, slice, level, remark }, index) => (
          <tr key={index} className={level && `totals-${level}`}>
            <th scope="row">{rowTitle({ title, remark })}</th>
            {columns.map(({ each, scale }) => (
              <AmountCell key={each.key} total={sumFlow(slice, flow, each)} scale={scale} />
            ))}
          </tr>
        ))}
      </tbody>
    </TotalsTable>
  );
}
