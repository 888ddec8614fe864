import {
  chooseScale,
  formatShare,
  type Measure,
  placeWithin,
  RANKED_TOTAL,
  rankUnits,
  type Slice,
} from '../../engine/aggregate';
import { FLOW_LABELS } from '../../engine/calc';
import { measureTitle } from './figure-tables';
import { AmountCell, TotalsTable } from './figures';
import { describeBase, unitName } from './ranking';

const MAX_RANKED = 20;

/** The head of a ranking, on paper. Nothing, for fewer than two units. */
export function TopUnits({ slice, substance, flow }: Measure & { readonly slice: Slice }) {
  const ranking = rankUnits(slice, flow, substance);
  const { base } = ranking;
  const ranked = ranking.units.filter(({ rank }) => rank);
  if (ranked.length < 2) return null;
  const scale = chooseScale(substance, [base.value]);
  return (
    <section className="sheet-block">
      <h2>
        {measureTitle({ substance, flow })}排序{ranked.length > MAX_RANKED && `（前 ${MAX_RANKED} 个单位）`}
      </h2>
      <p className="sheet-lead">{describeBase(slice, { substance, flow }, ranking)}</p>
      <TotalsTable
        labels={['位次', '单位名称', '地区']}
        amounts={[`${FLOW_LABELS[flow]}（${scale.label}）`]}
        counts={['占比', '累计占比']}
      >
        <tbody>
          {ranked.slice(0, MAX_RANKED).map(({ entry, rank, value, cumulative, isPartial, isForReference }) => (
            <tr key={entry.record.id}>
              <td>{rank}</td>
              <th scope="row">{unitName(entry)}</th>
              <td>{placeWithin(slice.place, entry.area)}</td>
              <AmountCell total={{ ...base, value, isPartial, isForReference }} scale={scale} />
              <td className="number">{formatShare(value, base.value)}</td>
              <td className="number">{formatShare(cumulative, base.value)}</td>
            </tr>
          ))}
          <tr className="totals-total">
            <th scope="row" colSpan={3}>
              {RANKED_TOTAL}
            </th>
            <AmountCell total={base} scale={scale} />
            <td className="number">{formatShare(base.value, base.value)}</td>
            <td className="number">—</td>
          </tr>
        </tbody>
      </TotalsTable>
    </section>
  );
}
