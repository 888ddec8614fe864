import { useMemo } from 'react';
import { Link } from 'react-router';
import {
  chooseScale,
  type FigureTable,
  formatScaled,
  formatShare,
  type LedgerEntry,
  type Measure,
  NOT_RANKED,
  placeWithin,
  RANKED_TOTAL,
  type RankedUnit,
  type Ranking,
  rankUnits,
  type Slice,
  sourceTitle,
  sumFlow,
  totalCell,
  unitCell,
} from '../../engine/aggregate';
import { FLOW_LABELS, formatCount } from '../../engine/calc';
import { CopyFigures } from '../../ui/controls/copy-figures';
import { DataTable } from '../../ui/controls/data-table';
import type { Column } from '../../ui/controls/use-data-table';
import { routes } from '../../ui/routes';
import { measureTitle } from './figure-tables';
import { Headline, Legend, Starred } from './figures';
import { MeasurePickers } from './navigation';
import { NoFigures } from './overview';
import { type TotalsView, unitsMeasure } from './view';

export const unitName = ({ record }: LedgerEntry): string => record.name.trim() || '未命名';

/** To a unit's own page, or to its record if it is a village or a farm. */
export function UnitLink({ view: { projectId }, entry }: { readonly view: TotalsView; readonly entry: LedgerEntry }) {
  const { id, subjectId } = entry.record;
  const to = entry.part.isByArea ? routes.record(id) : routes.subject({ projectId, subjectId });
  return <Link to={to}>{unitName(entry)}</Link>;
}

/** Says what the shares are of, and how much of the whole total that is. */
export function describeBase(slice: Slice, { substance, flow }: Measure, { units, base }: Ranking): string {
  const count = formatCount(units.filter(({ rank }) => rank).length);
  const share = formatShare(base.value, sumFlow(slice, flow, substance).value);
  const whole = slice.sourceClass ? `${sourceTitle(slice)}合计` : sourceTitle(slice);
  return `占比的基数为参与排序的 ${count} 个单位的合计，占${whole}的 ${share}；按地区整体核算的记录不参与排序。数量相同的位次并列，累计占比计至该位次的全部单位。`;
}

function rankingFigures({ slice }: TotalsView, measure: Measure, { units, base }: Ranking): FigureTable {
  const { substance, flow } = measure;
  const rows = units.map((unit) => [
    String(unit.rank ?? '—'),
    unitName(unit.entry),
    placeWithin(slice.place, unit.entry.area),
    totalCell(unit, substance),
    formatShare(unit.value, base.value),
    formatShare(unit.cumulative, base.value),
  ]);
  return {
    title: `${measureTitle(measure)}排序`,
    header: ['位次', '单位名称', '地区', unitCell(substance, FLOW_LABELS[flow]), '占比', '累计占比'],
    rows: [...rows, ['', RANKED_TOTAL, '', totalCell(base, substance), formatShare(base.value, base.value), '']],
  };
}

function RankingTable({ view, substance, flow }: Measure & { readonly view: TotalsView }) {
  const { slice } = view;
  const ranking = useMemo(() => rankUnits(slice, flow, substance), [slice, flow, substance]);
  const { units, base } = ranking;
  const measure = { substance, flow };
  const scale = chooseScale(substance, [base.value, units[0]?.value]);
  const number = 'number';
  const columns: Column<RankedUnit>[] = [
    { title: '位次', width: '4em', cell: ({ rank }) => rank ?? '—' },
    { title: '单位名称', cell: ({ entry }) => <UnitLink view={view} entry={entry} /> },
    { title: '源类别', cell: ({ entry: { part } }) => part.sourceClass ?? part.title },
    { title: '地区', cell: ({ entry }) => placeWithin(slice.place, entry.area) },
    {
      title: `${FLOW_LABELS[flow]}（${scale.label}）`,
      className: number,
      cell: ({ value, isPartial }) =>
        value ? (
          <Starred text={formatScaled(value, scale)} isPartial={isPartial} />
        ) : (
          <Link to={view.urlTo('records', { substance: substance.key, flow })}>{NOT_RANKED}</Link>
        ),
    },
    { title: '占比', className: number, cell: ({ value }) => formatShare(value, base.value) },
    { title: '累计占比', className: number, cell: ({ cumulative }) => formatShare(cumulative, base.value) },
  ];
  return (
    <section className="card" aria-label="单位排序">
      <div className="totals-title">
        <h2>{measureTitle(measure)}排序</h2>
        <MeasurePickers view={{ ...view, flow }} tab="ranking" substance={substance} />
        {base.value && <CopyFigures getTables={() => [rankingFigures(view, measure, ranking)]} />}
      </div>
      <Headline view={view} total={base} scale={scale} />
      <p className="totals-legend totals-lead">
        {base.value
          ? describeBase(slice, measure, ranking)
          : '本范围内的单位均无此项数据；按地区整体核算的记录不参与排序。请选择其他污染物或指标。'}
      </p>
      {units.length > 0 && (
        <>
          <DataTable label="单位排序" rows={units} columns={columns} />
          <Legend />
        </>
      )}
    </section>
  );
}

export function UnitRanking({ view }: { readonly view: TotalsView }) {
  const measure = unitsMeasure(view, view.slice);
  return measure ? <RankingTable view={view} {...measure} /> : <NoFigures view={view} />;
}
