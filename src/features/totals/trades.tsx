import { useMemo, useState } from 'react';
import { Link } from 'react-router';
import {
  chooseScale,
  classesIn,
  divisionsIn,
  formatScaled,
  formatShare,
  KEY_UNITS_TOTAL,
  keyUnitsIn,
  type Measure,
  NO_TRADE,
  placeWithin,
  type Scale,
  type Slice,
  sumFlow,
  type TradeRow,
  type TradeUnit,
  unitsOfTrade,
} from '../../engine/aggregate';
import { FLOW_LABELS, formatCount, toNumber } from '../../engine/calc';
import { Button } from '../../ui/controls/button';
import { CopyFigures } from '../../ui/controls/copy-figures';
import { DataTable } from '../../ui/controls/data-table';
import type { Column } from '../../ui/controls/use-data-table';
import { crossFigures, measureTitle } from './figure-tables';
import { AmountCell, Headline, Legend, Starred, TotalsTable } from './figures';
import { MeasurePickers } from './navigation';
import { UnitLink } from './ranking';
import { TradeDialog } from './trade-dialog';
import { type TotalsView, unitsMeasure } from './view';

export const TRADE_RULE = '仅含工业源重点调查单位，每个单位全部计入其主行业（GB/T 4754-2017）。';

const countUnits = ({ subtotals }: Slice): number =>
  new Set(subtotals.flatMap(({ entries }) => entries.map(({ record }) => record.subjectId))).size;

function describeBasis({ isStated, code, candidates }: TradeUnit): string {
  if (isStated) return `已指定 ${code}`;
  return candidates.length > 0 ? `核算环节 ${candidates.join('、')}` : '未填行业代码';
}

interface Props extends Measure {
  readonly view: TotalsView;
}

function Units({ view, row, scale, substance, flow }: Props & { readonly row: TradeRow; readonly scale: Scale }) {
  const [asked, setAsked] = useState<TradeUnit>();
  const units = useMemo(() => {
    const all = unitsOfTrade(row).map((unit) => {
      const total = sumFlow(unit.slice, flow, substance);
      return { ...unit, total, size: total.value ? toNumber(total.value) : -Number.MAX_VALUE };
    });
    return all.sort((a, b) => b.size - a.size);
  }, [row, flow, substance]);
  const columns: Column<(typeof units)[number]>[] = [
    { title: '单位名称', cell: ({ entry }) => <UnitLink view={view} entry={entry} /> },
    {
      title: '地区',
      cell: ({ entry, slice }) => (slice.subtotals.length > 0 ? placeWithin(slice.place, entry.area) : '所在地不详'),
    },
    {
      title: `${FLOW_LABELS[flow]}（${scale.label}）`,
      className: 'number',
      cell: ({ total }) => <Starred text={formatScaled(total.value, scale)} isPartial={total.isPartial} />,
    },
    { title: '行业依据', cell: describeBasis },
    {
      title: '操作',
      cell: (unit) => (
        <Button variant="link" onClick={() => setAsked(unit)}>
          {row.isOpen ? '指定主行业' : '更改'}
        </Button>
      ),
    },
  ];
  return (
    <section className="card" aria-label="行业内的单位">
      <div className="totals-title">
        <h2>{row.title}</h2>
      </div>
      {row.isOpen && (
        <p className="totals-legend totals-lead">
          以下单位未填写完整的行业代码、只有锅炉环节（4430），或各核算环节分属不同行业，请逐一指定主行业。
        </p>
      )}
      <DataTable label="行业内的单位" rows={units} columns={columns} />
      {asked && <TradeDialog unit={asked} onClose={() => setAsked(undefined)} />}
    </section>
  );
}

function TradeTables({ view, whole, substance, flow }: Props & { readonly whole: Slice }) {
  const divisions = useMemo(() => divisionsIn(whole).map((row) => ({ row, classes: classesIn(row) })), [whole]);
  const all = divisions.flatMap(({ row, classes }) => [row, ...classes]);
  const open = all.filter(({ isOpen }) => isOpen);
  const chosen = all.find(({ id }) => id === view.param('trade')) ?? open[open.length - 1] ?? all[0];
  const shown = divisions.flatMap(({ row, classes }) => (chosen?.id.startsWith(row.id) ? [row, ...classes] : row));
  const total = sumFlow(whole, flow, substance);
  const scale = chooseScale(substance, [total.value, ...all.map(({ slice }) => sumFlow(slice, flow, substance).value)]);
  const urlOf = ({ id }: TradeRow) => view.urlTo('trades', { trade: id, substance: substance.key, flow });
  const getTables = () => {
    const last = { title: KEY_UNITS_TOTAL, slice: whole };
    const classes = divisions.flatMap(({ row, classes: own }) =>
      row.isOpen ? row : own.map((each) => (each.isOpen ? { ...each, title: `${row.title}（${each.title}）` } : each)),
    );
    return [
      crossFigures('行业大类', [...divisions.map(({ row }) => row), last], flow, view.ledger.substances),
      crossFigures('行业小类', [...classes, last], flow, view.ledger.substances),
    ];
  };
  return (
    <>
      <div className="card">
        <div className="totals-title">
          <h2>分行业{measureTitle({ substance, flow })}</h2>
          <MeasurePickers view={{ ...view, flow }} tab="trades" substance={substance} />
          <CopyFigures getTables={getTables} />
        </div>
        <Headline view={view} total={total} scale={scale} />
        <p className="totals-legend">
          {TRADE_RULE}
          {open.map((row) => (
            <Link key={row.id} className="totals-open" to={urlOf(row)}>
              {row.id !== NO_TRADE && `${row.id.slice(0, 2)} 大类 `}
              {formatCount(countUnits(row.slice))} 个单位{row.title}
            </Link>
          ))}
        </p>
      </div>
      <div className="totals-columns totals-trades">
        <section className="card" aria-label="各行业">
          <TotalsTable labels={['行业']} amounts={[scale.label]} counts={['占比', '单位数']}>
            <tbody>
              {shown.map((row) => {
                const own = sumFlow(row.slice, flow, substance);
                const isClass = !divisions.some((each) => each.row === row);
                return (
                  <tr key={row.id} className={row === chosen ? 'totals-chosen' : undefined}>
                    <th scope="row" className={isClass ? 'totals-indent' : undefined}>
                      <Link to={urlOf(row)} aria-current={row === chosen || undefined}>
                        {row.title}
                      </Link>
                    </th>
                    <AmountCell total={own} scale={scale} />
                    <td className="number">{formatShare(own.value, total.value)}</td>
                    <td className="number">{formatCount(countUnits(row.slice))}</td>
                  </tr>
                );
              })}
            </tbody>
          </TotalsTable>
          <Legend />
        </section>
        {chosen && <Units view={view} row={chosen} scale={scale} substance={substance} flow={flow} />}
      </div>
    </>
  );
}

export function Trades({ view }: { readonly view: TotalsView }) {
  const whole = useMemo(() => keyUnitsIn(view.slice), [view.slice]);
  const measure = unitsMeasure(view, whole);
  if (measure && whole.subtotals.length > 0) return <TradeTables view={view} whole={whole} {...measure} />;
  return <p className="card empty">分行业汇总仅含工业源重点调查单位，所选地区和源类别内暂无此类单位的数据。</p>;
}
